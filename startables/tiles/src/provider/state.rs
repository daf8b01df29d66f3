//! What is known of one provider's tiles, and the rules for what it is to be told next.

use std::{collections::VecDeque, time::Duration};

use sysui_sdk::tiles::{Update, wire};
use tokio::{sync::oneshot, time::Instant};

use super::update::Shown;

const STALE_AFTER: Duration = Duration::from_secs(60 * 60);
/// For each place down the list, so that tiles do not all go stale at once.
const STALE_STEP: Duration = Duration::from_secs(60);

#[derive(Default)]
pub(super) struct State {
    /// In the manifest's order.
    pub slots: Vec<Slot>,
    pub retired: bool,
    /// Whether the budget lets it be bound.
    pub allowed: bool,
    pub bound_at: Option<Instant>,
    pub calling: bool,
    pub busy_since: Option<Instant>,
    /// Why it failed, until it answers for a tile again.
    pub failure: Option<String>,
    pub gave_up: bool,
    /// When the user last pressed one of its tiles, or confirmed what it asked.
    pub touched_at: Option<Instant>,
    pub prompts: Vec<Prompt>,
    /// Whether it may still be acting on the user's answer to a prompt.
    pub was_answered: bool,
}

#[derive(Default)]
pub(super) struct Slot {
    pub active_mode: bool,
    pub place: Place,
    /// Whether the provider has been told that the tile is on the list.
    pub added: bool,
    /// Whether the provider has been told to listen, on this connection.
    pub listening: bool,
    /// Whether it is to listen once, just long enough to send its state.
    pub needs_look: bool,
    pub presses: VecDeque<(&'static str, oneshot::Sender<Result<(), String>>)>,
    /// The last update, or what was wrong with it.
    pub shown: Option<Result<Shown, String>>,
    /// `None` while what it shows is only what was saved.
    pub fresh_at: Option<Instant>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Place {
    /// The provider is told nothing: the list is not known yet, or policy forbids the tile.
    #[default]
    Dormant,
    Unlisted,
    Listed {
        position: usize,
        on_screen: bool,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Prompt {
    Dialog,
    Unlock,
    Add,
    /// The user has agreed to add a tile, and the list is being stored.
    Adding,
    /// The shell says whose the tile is.
    About,
}

impl State {
    /// What each tile shows.
    pub fn shown(&self) -> Vec<Shown> {
        let shown = |slot: &Slot| match &slot.shown {
            _ if !slot.is_listed() => Shown::default(),
            Some(Ok(shown)) if self.failure.is_none() => shown.clone(),
            _ => Shown { update: Update::new(wire::State::Unavailable), picture: None },
        };
        self.slots.iter().map(shown).collect()
    }

    /// The next method to call, and the tile that it is about. A pressed tile goes first.
    pub fn next_call(&self) -> Option<(usize, &'static str)> {
        let calls =
            self.slots.iter().enumerate().filter_map(|(at, it)| Some((at, it.next_call()?)));
        calls.filter(|_| !self.gave_up).min_by_key(|(at, _)| self.slots[*at].presses.is_empty())
    }

    pub fn wants_bond(&self) -> bool {
        let awaits_user = self.bound_at.is_some() && !self.prompts.is_empty();
        self.next_call().is_some() || self.slots.iter().any(|slot| slot.listening) || awaits_user
    }

    /// Whether a command does well to wait for it.
    pub fn is_busy(&self) -> bool {
        let is_adding = self.prompts.contains(&Prompt::Adding);
        self.failure.is_none() && (self.calling || is_adding || self.next_call().is_some())
    }

    pub fn set_place(&mut self, index: usize, place: Place) {
        let slot = &mut self.slots[index];
        let (was_listed, was_on_screen) = (slot.is_listed(), slot.is_on_screen());
        slot.place = place;
        if !slot.is_listed() {
            (slot.needs_look, slot.presses) = Default::default();
            slot.shown.take_if(|_| place == Place::Unlisted);
            self.revive_if(was_listed);
        } else if !was_listed || (slot.is_on_screen() && !was_on_screen) {
            // One that gets no lasting place in the budget is then still right when it comes into sight.
            let may_be_stale =
                slot.is_on_screen() && (!slot.active_mode || slot.fresh_at.is_none());
            slot.needs_look |= !slot.listening && (!slot.is_ready() || may_be_stale);
            self.revive_if(true);
        }
    }

    /// Asks for the tile's state, even of a provider that has been given up on.
    pub fn look(&mut self, index: usize) {
        let slot = &mut self.slots[index];
        (slot.needs_look, slot.fresh_at) = (!slot.listening, Some(Instant::now()));
        self.revive_if(true);
    }

    /// A press is never sent twice, because the provider may have acted on it before it failed.
    pub fn fail(&mut self, reason: &str) {
        self.failure = Some(reason.to_owned());
        for slot in &mut self.slots {
            (slot.listening, slot.needs_look, slot.shown) = (false, slot.is_listed(), None);
            slot.fresh_at = Some(Instant::now());
            slot.presses.drain(..).for_each(|(_, it)| drop(it.send(Err(reason.to_owned()))));
        }
    }

    fn revive_if(&mut self, has_cause: bool) {
        if has_cause && self.gave_up {
            (self.gave_up, self.failure) = (false, None);
        }
    }
}

impl Slot {
    pub fn is_listed(&self) -> bool {
        matches!(self.place, Place::Listed { .. })
    }

    pub fn is_on_screen(&self) -> bool {
        matches!(self.place, Place::Listed { on_screen: true, .. })
    }

    fn is_ready(&self) -> bool {
        matches!(self.shown, Some(Ok(_)))
    }

    /// Whether something is to be delivered once, however briefly the provider is bound.
    pub fn is_owed(&self) -> bool {
        self.needs_look || matches!(self.next_call(), Some(wire::ADDED | wire::REMOVED))
    }

    /// An active-mode tile that works says itself when it has changed.
    pub fn stale_at(&self) -> Option<Instant> {
        let Place::Listed { position, .. } = self.place else { return None };
        let fresh_at = self.fresh_at.filter(|_| !(self.active_mode && self.is_ready()))?;
        Some(fresh_at + STALE_AFTER + STALE_STEP * position.min(1000) as u32)
    }

    fn next_call(&self) -> Option<&'static str> {
        let press = self.presses.front().map(|(method, _)| *method);
        let should_listen =
            self.needs_look || press.is_some() || (self.is_on_screen() && !self.active_mode);
        match (self.listening, should_listen) {
            _ if self.is_listed() && !self.added => Some(wire::ADDED),
            (false, true) => Some(wire::START_LISTENING),
            (true, true) => press,
            (true, false) => Some(wire::STOP_LISTENING),
            (false, false) => {
                (self.place == Place::Unlisted && self.added).then_some(wire::REMOVED)
            }
        }
    }
}
