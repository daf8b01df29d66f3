//! Several users, and the screen that switches between them.

use sysui_core::{Binder, Module};
use sysui_overlay::ViewProperties;
use sysui_settings::UsersModule;

use super::{Dialogs, Screen};
use crate::overlay::OverlayBinder;

pub(crate) const USER_SWITCHER_VIEW: &str = "user-switcher";

/// The command `user`, and the full-screen user switcher.
pub struct UserSwitcher;

impl Module for UserSwitcher {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Dialogs);
        binder.include(Screen);
        binder.include(UsersModule);
        binder.collapsible_view(USER_SWITCHER_VIEW, ViewProperties::panel(450));
        #[cfg(feature = "display")]
        crate::views::user_switcher::contribute(binder);
    }
}
