//! A stream of controls that never sends more than the shell has asked for.

use std::{
    collections::VecDeque,
    fmt,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use super::{Control, wire};
use crate::{Result, Shell, wire::encode};

/// A message is sent once it has this many bytes, which keeps it well under the longest line.
const FULL_MESSAGE: usize = 128 * 1024;

/// Where a provider sends controls. Any thread may use a clone.
///
/// What the shell has not yet asked for waits here; in a subscription, only each control's newest
/// state does. Once the stream has ended or been cancelled, all that is sent is dropped.
#[derive(Clone)]
pub struct Stream {
    shell: Shell,
    id: u64,
    is_subscription: bool,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    demand: u64,
    waiting: VecDeque<Control>,
    is_finishing: bool,
    is_closed: bool,
}

impl Stream {
    pub(super) fn new(shell: &Shell, id: u64, demand: u64, is_subscription: bool) -> Self {
        let state = Arc::new(Mutex::new(State { demand, ..State::default() }));
        Self { shell: shell.clone(), id, is_subscription, state }
    }

    /// Whether the shell still listens.
    pub fn is_open(&self) -> bool {
        !self.state().is_closed
    }

    /// Sends controls.
    pub fn send(&self, controls: impl IntoIterator<Item = Control>) -> Result {
        let mut state = self.state();
        if state.is_closed || state.is_finishing {
            return Ok(());
        }
        for control in controls {
            if self.is_subscription {
                state.waiting.retain(|older| older.id != control.id);
            }
            state.waiting.push_back(if self.is_subscription {
                control
            } else {
                control.stateless()
            });
        }
        self.flush(&mut state)
    }

    /// Sends the last controls, and completes the stream.
    pub fn finish(&self, controls: impl IntoIterator<Item = Control>) -> Result {
        self.send(controls)?;
        let mut state = self.state();
        state.is_finishing = true;
        self.flush(&mut state)
    }

    /// Ends the stream with an error. The shell discards what a load has sent so far.
    pub fn fail(&self, reason: impl fmt::Display) -> Result {
        self.end(&mut self.state(), Some(reason.to_string()))
    }

    pub(super) fn request(&self, demand: u64) -> Result {
        let mut state = self.state();
        state.demand = state.demand.saturating_add(demand);
        self.flush(&mut state)
    }

    pub(super) fn close(&self) {
        *self.state() = State { is_closed: true, ..State::default() };
    }

    fn flush(&self, state: &mut State) -> Result {
        while state.demand > 0 && !state.waiting.is_empty() {
            let (mut controls, mut bytes) = (Vec::new(), 0);
            while state.demand > 0
                && bytes < FULL_MESSAGE
                && let Some(control) = state.waiting.pop_front()
            {
                let control = encode(control)?;
                bytes += control.to_string().len();
                controls.push(control);
                state.demand -= 1;
            }
            self.shell.notify(wire::NEXT, wire::Next { stream: self.id, controls })?;
        }
        if state.is_finishing && state.waiting.is_empty() { self.end(state, None) } else { Ok(()) }
    }

    fn end(&self, state: &mut State, error: Option<String>) -> Result {
        if std::mem::replace(state, State { is_closed: true, ..State::default() }).is_closed {
            return Ok(());
        }
        self.shell.notify(wire::END, wire::End { stream: self.id, error })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
