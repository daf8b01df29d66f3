//! Which parts of the bars are switched off, and by whom.

use std::{collections::BTreeMap, sync::Arc};

use parking_lot::Mutex;
use sysui_core::Publish;
use tokio::sync::watch;

bitflags::bitflags! {
    /// Parts of the shell that can be switched off.
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
    pub struct DisableFlags: u32 {
        /// Opening the shade. Setting it closes an open one.
        const EXPAND = 1;
        /// Notification icons in the status bar.
        const NOTIFICATION_ICONS = 1 << 1;
        /// Heads-up notifications.
        const NOTIFICATION_ALERTS = 1 << 2;
        /// The status bar's icons.
        const SYSTEM_INFO = 1 << 3;
        /// The home button.
        const HOME = 1 << 4;
        /// The back button.
        const BACK = 1 << 5;
        /// The status bar's clock.
        const CLOCK = 1 << 6;
        /// The recents button.
        const RECENT = 1 << 7;
        /// A search button.
        const SEARCH = 1 << 8;
        /// The tiles and the brightness slider in the shade.
        const QUICK_SETTINGS = 1 << 9;
    }
}

#[derive(Default)]
pub(crate) struct Clients {
    requests: Mutex<(u64, BTreeMap<u64, DisableFlags>)>,
    pub effective: watch::Sender<DisableFlags>,
}

/// One client's wish to switch parts of the shell off. Dropping it withdraws the wish.
#[must_use]
pub struct DisableRequest {
    id: u64,
    clients: Arc<Clients>,
}

impl DisableRequest {
    pub(crate) fn new(clients: &Arc<Clients>) -> Self {
        let (next_id, _) = &mut *clients.requests.lock();
        *next_id += 1;
        Self { id: *next_id, clients: clients.clone() }
    }

    /// Replaces this client's flags. What is in effect is the union over all clients.
    pub fn set(&self, flags: DisableFlags) {
        let (_, requests) = &mut *self.clients.requests.lock();
        requests.insert(self.id, flags);
        requests.retain(|_, flags| !flags.is_empty());
        self.clients.effective.publish(requests.values().copied().collect());
    }
}

impl Drop for DisableRequest {
    fn drop(&mut self) {
        self.set(DisableFlags::empty());
    }
}
