//! A stand-in for the programs that send notifications.

use std::{
    collections::VecDeque,
    sync::{Arc, Weak},
};

use parking_lot::Mutex;
use sysui_core::StartContext;

use crate::{DeviceError, Inbox, Incoming, Outcome, Recipient};

const MOST_OUTCOMES: usize = 100;

/// A fake [`Inbox`], through which a test plays the part of other programs. Clones share it.
#[derive(Clone, Default)]
pub struct FakeInbox {
    recipient: Arc<Mutex<Option<Weak<dyn Recipient>>>>,
    outcomes: Arc<Mutex<VecDeque<(u32, Outcome)>>>,
}

impl FakeInbox {
    /// Sends a notification, and returns its id.
    pub fn send(&self, incoming: Incoming) -> Result<u32, DeviceError> {
        self.recipient()?.deliver(incoming)
    }

    /// Takes a notification back.
    pub fn withdraw(&self, id: u32) -> Result<(), DeviceError> {
        let unknown = || DeviceError::new(format!("no program has a notification {id}"));
        self.recipient()?.withdraw(id).then_some(()).ok_or_else(unknown)
    }

    /// The last 100 things that the senders were told, oldest first.
    pub fn outcomes(&self) -> Vec<(u32, Outcome)> {
        self.outcomes.lock().iter().cloned().collect()
    }

    fn recipient(&self) -> Result<Arc<dyn Recipient>, DeviceError> {
        let recipient = self.recipient.lock().as_ref().and_then(Weak::upgrade);
        recipient.ok_or_else(|| DeviceError::new("this shell shows no notifications"))
    }
}

impl Inbox for FakeInbox {
    fn open(&self, recipient: Arc<dyn Recipient>, _: &StartContext) {
        *self.recipient.lock() = Some(Arc::downgrade(&recipient));
    }

    fn report(&self, id: u32, outcome: Outcome) {
        let mut outcomes = self.outcomes.lock();
        if outcomes.len() == MOST_OUTCOMES {
            outcomes.pop_front();
        }
        outcomes.push_back((id, outcome));
    }
}
