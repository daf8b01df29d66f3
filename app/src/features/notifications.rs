//! Notifications, and the shell's own notices.

use sysui_core::{Binder, Module};
use sysui_notifications::{NoticesModule, NotificationsModule};

use super::Screen;

/// Notifications: the server, the list, heads-up and the status bar's icons. It includes [`Notices`].
pub struct Notifications;

impl Module for Notifications {
    fn configure(&self, binder: &mut Binder) {
        binder.include(NotificationsModule);
        binder.include(Notices);
        binder.include(Screen);
        #[cfg(feature = "display")]
        crate::views::notifications::contribute(binder);
    }
}

/// The shell's own notices: low battery, sign in to a network, and removable storage.
pub struct Notices;

impl Module for Notices {
    fn configure(&self, binder: &mut Binder) {
        binder.include(NoticesModule);
    }
}
