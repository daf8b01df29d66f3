//! Where notifications and notices come from: other programs, and removable drives.

mod fake_inbox;
mod inbox;
mod storage;

pub use fake_inbox::FakeInbox;
pub use inbox::{Inbox, Incoming, Outcome, Recipient, Urgency};
pub use storage::{Drive, FakeStorage, Storage};
use sysui_core::{Binder, Module};

pub(crate) struct SimulatedSources;

impl Module for SimulatedSources {
    fn configure(&self, binder: &mut Binder) {
        fake_inbox::simulate(binder);
        storage::simulate(binder);
    }
}
