//! The list, and the rules for what enters it, pops up and leaves. It does no I/O.

use std::{
    cmp::Reverse,
    collections::BTreeSet,
    sync::Arc,
    time::{Duration, SystemTime},
};

use sysui_settings::UserId;
use tokio::time::Instant;

use crate::{
    ListedNotification, Notification, NotificationsModel, Outcome, Urgency, ringing::Ringing,
};

const MOST: usize = 100;
const MOST_PER_CHANNEL: usize = 50;
/// As on Android.
const SMALLEST_GROUP: usize = 4;
/// From this [`rank`] up, a heads-up stays until it is put away.
const LASTING: (bool, Urgency) = (false, Urgency::Critical);

#[derive(Default)]
pub(crate) struct Store {
    pub user: UserId,
    /// The oldest first.
    pub entries: Vec<Entry>,
    heads_up: Option<HeadsUp>,
    /// What other programs are yet to be told.
    pub outcomes: Vec<(u32, Outcome)>,
    /// Those that would pop up, if the next look at the surroundings lets them.
    alerts: Vec<u32>,
    last_id: u32,
}

pub(crate) struct Entry {
    pub id: u32,
    /// What the shell posted it under, or `None` if it is another program's.
    pub key: Option<String>,
    /// `None` if it is for every user.
    pub user: Option<UserId>,
    pub content: Arc<Notification>,
    posted: SystemTime,
    expiry: Option<Expiry>,
    /// Whether the user has put its heads-up away.
    is_put_away: bool,
}

/// A timeout, which runs only while its notification can be seen.
#[derive(Clone, Copy)]
enum Expiry {
    Paused { left: Duration },
    Running { until: Instant },
}

impl Expiry {
    /// `None` if it is too far off to count.
    fn running_if(self, is_seen: bool, now: Instant) -> Option<Self> {
        match self {
            Self::Paused { left } if is_seen => {
                Some(Self::Running { until: now.checked_add(left)? })
            }
            Self::Running { until } if !is_seen => Some(Self::Paused { left: until - now }),
            same => Some(same),
        }
    }
}

#[derive(Clone, Copy)]
struct HeadsUp {
    id: u32,
    /// `None` for one that is critical or rings.
    until: Option<Instant>,
}

/// What decides how the list is shown.
pub(crate) struct Surroundings {
    pub locked: bool,
    pub do_not_disturb: bool,
    /// Whether a view such as the rear camera's has the screen to itself.
    pub is_covered: bool,
    /// Whether a view on screen keeps heads-up away.
    pub blocks_heads_up: bool,
    /// Whether even a call or an alarm may not pop up.
    pub forbids_heads_up: bool,
    pub heads_up_time: Duration,
    pub silenced: BTreeSet<String>,
}

impl Surroundings {
    fn lets_pop_up(&self, content: &Notification) -> bool {
        // On a locked device, the view that blocks heads-up is the lock screen.
        let is_free_to_ring = self.locked || !self.blocks_heads_up;
        let is_welcome = match content.ringing() {
            Some(Ringing::Alarm) => is_free_to_ring,
            Some(Ringing::Call) => is_free_to_ring && !self.do_not_disturb,
            None => {
                content.urgency > Urgency::Low
                    && !(self.locked || self.blocks_heads_up || self.do_not_disturb)
            }
        };
        is_welcome && !self.forbids_heads_up && !self.silenced.contains(&content.channel)
    }
}

/// The higher, the sooner it is listed, pops up, and is spared.
fn rank(content: &Notification) -> (bool, Urgency) {
    (content.ringing().is_some(), content.urgency)
}

impl Entry {
    pub fn is_for(&self, user: UserId) -> bool {
        self.user.is_none_or(|owner| owner == user)
    }

    fn expires(&self) -> Option<Instant> {
        if let Expiry::Running { until } = self.expiry? { Some(until) } else { None }
    }
}

impl Store {
    pub fn new(first_id: u32) -> Self {
        Self { last_id: first_id.saturating_sub(1), ..Self::default() }
    }

    pub fn find(&self, wanted: impl Fn(&Entry) -> bool) -> Option<&Entry> {
        self.entries.iter().find(|entry| wanted(entry))
    }

    pub fn new_id(&mut self) -> u32 {
        loop {
            self.last_id = self.last_id.checked_add(1).unwrap_or(1);
            if self.find(|entry| entry.id == self.last_id).is_none() {
                return self.last_id;
            }
        }
    }

    /// Adds a notification, or replaces the one with this id, which then stays its user's.
    pub fn put(&mut self, id: u32, key: Option<String>, content: Notification, now: SystemTime) {
        let timeout = content.timeout.filter(|_| content.urgency < Urgency::Critical);
        let expiry = timeout.map(|left| Expiry::Paused { left });
        let mut user = Some(self.user);
        if let Some(at) = self.entries.iter().position(|entry| entry.id == id) {
            let old = &mut self.entries[at];
            // Progress and the like change only the body, and neither move nor pop up again. A tag
            // is for answering a key such as the volume's, so that one does, until it is put away.
            let is_same =
                old.content.summary == content.summary && rank(&old.content) >= rank(&content);
            if is_same && (content.tag.is_none() || old.is_put_away) {
                (old.content, old.expiry) = (content.into(), expiry);
                return;
            }
            user = self.entries.remove(at).user.or(user);
        }
        let (user, channel) = (user.filter(|_| !content.for_every_user), content.channel.clone());
        self.make_room(MOST_PER_CHANNEL, |entry| entry.content.channel == channel);
        self.make_room(MOST, |_| true);
        self.entries.push(Entry {
            id,
            key,
            user,
            content: content.into(),
            posted: now,
            expiry,
            is_put_away: false,
        });
        self.alerts.retain(|&it| it != id && self.entries.iter().any(|entry| entry.id == it));
        self.alerts.push(id);
    }

    /// Other programs' give way before the shell's, critical and ringing ones last, and otherwise the oldest.
    fn make_room(&mut self, most: usize, among: impl Fn(&Entry) -> bool) {
        let rivals = || self.entries.iter().filter(|entry| among(entry));
        let worth = |entry: &&Entry| (entry.key.is_some(), rank(&entry.content) >= LASTING);
        if let Some(id) =
            rivals().min_by_key(worth).filter(|_| rivals().count() >= most).map(|it| it.id)
        {
            self.remove(Outcome::Dropped, |entry| entry.id == id);
        }
    }

    /// Returns whether anything was removed.
    pub fn remove(&mut self, outcome: Outcome, gone: impl Fn(&Entry) -> bool) -> bool {
        let before = self.entries.len();
        let sent = self.entries.extract_if(.., |entry| gone(entry)).filter(|it| it.key.is_none());
        self.outcomes.extend(sent.map(|entry| (entry.id, outcome.clone())));
        self.entries.len() < before
    }

    /// Lets time pass, and decides what pops up. One that may not do so now never does, unless
    /// it rings.
    pub fn advance(&mut self, around: &Surroundings) {
        let now = Instant::now();
        let is_over = |moment: Option<Instant>| moment.is_some_and(|moment| moment <= now);
        self.remove(Outcome::Expired, |entry| is_over(entry.expires()));
        for entry in &mut self.entries {
            let is_hidden =
                around.is_covered || (around.locked && entry.content.ringing().is_none());
            let is_seen = entry.is_for(self.user) && !is_hidden;
            entry.expiry = entry.expiry.and_then(|expiry| expiry.running_if(is_seen, now));
        }

        let alerts = std::mem::take(&mut self.alerts);
        let with_rank = |id| {
            let content = &self.find(|entry| entry.id == id && entry.is_for(self.user))?.content;
            around.lets_pop_up(content).then(|| (id, rank(content)))
        };
        let current = self.heads_up.filter(|heads_up| !is_over(heads_up.until));
        let ringing = (self.entries.iter())
            .filter(|entry| entry.content.ringing().is_some() && !entry.is_put_away)
            .map(|entry| entry.id);
        let candidates = current
            .map(|heads_up| heads_up.id)
            .into_iter()
            .chain(alerts.iter().copied())
            .chain(ringing);
        let chosen = candidates.filter_map(with_rank).max_by_key(|(_, rank)| *rank);
        self.heads_up = chosen.map(|(id, rank)| {
            let running = current.and_then(|it| it.until).filter(|_| !alerts.contains(&id));
            let until = running.unwrap_or(now + around.heads_up_time);
            HeadsUp { id, until: (rank < LASTING).then_some(until) }
        });
    }

    pub fn put_heads_up_away(&mut self) {
        let id = self.heads_up.take().map(|heads_up| heads_up.id);
        self.entries.iter_mut().for_each(|entry| entry.is_put_away |= Some(entry.id) == id);
    }

    /// When [`advance`](Self::advance) next has something to do.
    pub fn next_deadline(&self) -> Option<Instant> {
        let expiries = self.entries.iter().filter_map(Entry::expires);
        expiries.chain(self.heads_up.and_then(|it| it.until)).min()
    }

    pub fn model(&self, around: &Surroundings) -> NotificationsModel {
        let own = || self.entries.iter().rev().filter(|entry| entry.is_for(self.user));
        let may_group = |content: &Notification| rank(content) < LASTING;
        let is_grouped = |content: &Notification| {
            let siblings = own().filter(|other| {
                other.content.channel == content.channel && may_group(&other.content)
            });
            may_group(content) && siblings.count() >= SMALLEST_GROUP
        };
        let listed = |Entry { id, content, posted, .. }: &Entry| ListedNotification {
            id: *id,
            content: if around.locked && content.ringing().is_none() {
                content.concealed().into()
            } else {
                content.clone()
            },
            silenced: around.silenced.contains(&content.channel),
            grouped: is_grouped(content),
            posted: *posted,
        };
        let mut notifications: Vec<_> = own().map(listed).collect();
        notifications.sort_by_key(|it| (it.silenced, Reverse(rank(&it.content))));
        let heads_up = self.heads_up.map(|it| it.id);
        NotificationsModel { notifications, heads_up, concealed: around.locked }
    }
}
