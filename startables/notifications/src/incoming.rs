//! What other programs send: cleaned up, and held to a rate.

use std::{collections::VecDeque, time::Duration};

use sysui_core::text::shorten;
use sysui_platform::{DeviceError, Incoming, Outcome, Recipient};
use tokio::time::Instant;

use crate::{Notification, NotificationAction, center::Center, markup, notification::LONGEST_BODY};

/// The channel of programs that give no name.
const NAMELESS: &str = "unknown";
const LONGEST_MARKUP: usize = 4 * LONGEST_BODY;

const WINDOW: Duration = Duration::from_secs(5);
const MOST_NEW_PER_CHANNEL: usize = 25;
const MOST_NEW: usize = 100;

const BURST: Duration = Duration::from_millis(250);
const REDRAWS_PER_BURST: u32 = 4;

#[derive(Default)]
pub(crate) struct Limiter {
    admitted: VecDeque<(Instant, String)>,
    pub refused: u64,
    /// When the present run of replacements ends, and how many it has had.
    burst: Option<(Instant, u32)>,
}

impl Limiter {
    fn admit(&mut self, channel: &str) -> Result<(), DeviceError> {
        self.admitted.retain(|(time, _)| time.elapsed() < WINDOW);
        let own = self.admitted.iter().filter(|(_, it)| it == channel).count();
        if own >= MOST_NEW_PER_CHANNEL || self.admitted.len() >= MOST_NEW {
            self.refused += 1;
            return Err(DeviceError::new(format!(
                "too many notifications: at most {MOST_NEW_PER_CHANNEL} from one program \
                 and {MOST_NEW} in all are taken in {} s",
                WINDOW.as_secs()
            )));
        }
        self.admitted.push_back((Instant::now(), channel.to_owned()));
        Ok(())
    }

    /// A replacement is never refused, since the last one counts. In a flood it is only shown later.
    fn shows_replacement_now(&mut self) -> bool {
        let (_, count) = self.burst.get_or_insert((Instant::now() + BURST, 0));
        *count = count.saturating_add(1);
        *count <= REDRAWS_PER_BURST
    }

    /// When to look again for replacements that have not been shown.
    pub fn next_look(&mut self) -> Option<Instant> {
        self.burst.take_if(|(end, _)| *end <= Instant::now());
        self.burst.map(|(end, _)| end)
    }
}

impl Recipient for Center {
    fn deliver(&self, incoming: Incoming) -> Result<u32, DeviceError> {
        let wanted = incoming.replaces.filter(|&id| id != 0);
        let content = notification(incoming, self.config.get().heads_up_time());
        let (mut store, mut limiter) = (self.store.lock(), self.limiter.lock());
        let holder = store.find(|entry| Some(entry.id) == wanted).map(|entry| entry.key.is_none());
        let shows_now = match holder {
            Some(true) => limiter.shows_replacement_now(),
            _ => limiter.admit(&content.channel).map(|()| true)?,
        };
        // Scripts choose an id of their own to replace. The shell's are not to be had.
        let id = wanted.filter(|_| holder != Some(false)).unwrap_or_else(|| store.new_id());
        store.put(id, None, content, self.clock.now());
        if shows_now {
            self.edited.send_replace(());
        }
        Ok(id)
    }

    fn withdraw(&self, id: u32) -> bool {
        self.edit(|store| store.remove(Outcome::Withdrawn, |it| it.id == id && it.key.is_none()))
    }
}

fn notification(incoming: Incoming, heads_up_time: Duration) -> Notification {
    let app = Some(incoming.app.trim()).filter(|app| !app.is_empty()).unwrap_or(NAMELESS);
    let plain = Notification::new(app, incoming.summary);
    let action = |(key, label)| NotificationAction { key, label, run: None };
    let notification = Notification {
        body: markup::plain(&shorten(&incoming.body, LONGEST_MARKUP)),
        urgency: incoming.urgency,
        actions: incoming.actions.into_iter().map(action).collect(),
        icon: incoming.icon.unwrap_or(plain.icon),
        image: incoming.image,
        timeout: incoming.timeout.or(incoming.transient.then_some(heads_up_time)),
        resident: incoming.resident,
        ..plain
    };
    notification.bounded()
}
