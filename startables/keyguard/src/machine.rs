//! The lock's rules: one small state machine, with no I/O.

use std::time::Duration;

use futures_util::future::BoxFuture;
use sysui_lock::Purpose;
use tokio::time::Instant;

/// Whoever asked for an action may have walked away, and the owner would then unlock for them.
const ACTION_LAPSES: Duration = Duration::from_secs(30);

pub(crate) type Work = BoxFuture<'static, ()>;

pub(crate) struct Machine {
    phase: Phase,
    has_pin: bool,
    round: Round,
}

enum Phase {
    /// Locked, until the start has found out whether there is a PIN.
    Starting,
    Open,
    Locked,
    /// Locked, with the PIN pad up.
    Asking(Option<Waiting>),
}

/// An action that waits for the unlock.
pub(crate) struct Waiting {
    pub purpose: Purpose,
    pub lapses_at: Instant,
    work: Work,
}

/// Each request to lock and each change of user begins a new one. A PIN counts only in its own.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Round(u64);

pub(crate) enum Event {
    /// The shell has started with this user, or is switching to them.
    User { has_pin: bool },
    /// The user has set or removed their PIN.
    Pin { has_pin: bool },
    /// From a command, the session, or sleep.
    Lock,
    /// The user wants in: by a swipe, or for the sake of an action.
    Ask(Option<Waiting>),
    /// They no longer do.
    Cancel,
    /// Time has passed.
    Tick,
    /// A PIN that was sent in this round has proved right.
    RightPin(Round),
    /// The session says to unlock, and the config says to obey.
    Release,
}

impl Waiting {
    pub fn new(purpose: Purpose, work: Work) -> Self {
        Self { purpose, lapses_at: Instant::now() + ACTION_LAPSES, work }
    }

    fn is_live(&self) -> bool {
        Instant::now() < self.lapses_at
    }
}

impl Default for Machine {
    fn default() -> Self {
        Self { phase: Phase::Starting, has_pin: true, round: Round::default() }
    }
}

impl Machine {
    /// Returns the action that is now to run, if there is one.
    pub fn apply(&mut self, event: Event) -> Option<Work> {
        use Phase::{Asking, Locked, Open, Starting};
        let (phase, due) = match (std::mem::replace(&mut self.phase, Locked), event) {
            (phase, Event::User { has_pin }) => {
                let may_be_open = matches!(phase, Open | Starting);
                self.has_pin = has_pin;
                self.round.0 += 1;
                (if may_be_open && !has_pin { Open } else { Locked }, None)
            }
            (phase, Event::Pin { has_pin }) => {
                self.has_pin = has_pin;
                (if matches!(phase, Open) { Open } else { Locked }, None)
            }
            (_, Event::Lock) => {
                self.round.0 += 1;
                (Locked, None)
            }
            (Open, Event::Ask(waiting)) => (Open, waiting),
            (_, Event::Ask(waiting)) if !self.has_pin => (Open, waiting),
            (Asking(earlier), Event::Ask(waiting)) => (Asking(waiting.or(earlier)), None),
            (Starting | Locked, Event::Ask(waiting)) => (Asking(waiting), None),
            (Asking(_), Event::Cancel) => (Locked, None),
            (Asking(waiting), Event::Tick) => (Asking(waiting.filter(Waiting::is_live)), None),
            (phase, Event::RightPin(round)) if round != self.round => (phase, None),
            (Asking(waiting), Event::RightPin(_)) => (Open, waiting.filter(Waiting::is_live)),
            // Nobody has read the pad, so what waited is not done.
            (_, Event::RightPin(_) | Event::Release) => (Open, None),
            (phase, Event::Cancel | Event::Tick) => (phase, None),
        };
        self.phase = phase;
        due.map(|waiting| waiting.work)
    }

    pub fn is_locked(&self) -> bool {
        !matches!(self.phase, Phase::Open)
    }

    pub fn is_asking(&self) -> bool {
        matches!(self.phase, Phase::Asking(_))
    }

    pub fn has_pin(&self) -> bool {
        self.has_pin
    }

    pub fn round(&self) -> Round {
        self.round
    }

    pub fn waiting(&self) -> Option<&Waiting> {
        if let Phase::Asking(waiting) = &self.phase { waiting.as_ref() } else { None }
    }
}
