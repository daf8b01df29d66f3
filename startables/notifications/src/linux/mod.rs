//! The notification server on the session bus, and the drives of UDisks2.

mod inbox;
mod storage;

use storage::UDisks;
use sysui_core::{Binder, Module};
use sysui_linux::BackendBinder;

use crate::{Inbox, Storage};

pub(crate) struct LinuxSources;

impl Module for LinuxSources {
    fn configure(&self, binder: &mut Binder) {
        binder.bind_value::<dyn Inbox>(inbox::Server::default());
        binder.backend::<UDisks>();
        binder.bind_with::<dyn Storage>(|inject| inject.get::<UDisks>());
    }
}
