//! Several users, and the screen that switches between them.

mod controller;
#[cfg(feature = "display")]
mod view;

pub use controller::Switcher;
use sysui_core::{Binder, Module};
use sysui_dialogs::feature::Dialogs;
use sysui_overlay::{OverlayBinder, ViewProperties, feature::Screen};
use sysui_resources::{Words, WordsBinder, words};
use sysui_settings::UsersModule;

const SWITCHER_VIEW: &str = "user-switcher";

/// The messages.
pub static WORDS: Words = words!();

/// What a root module includes.
pub mod feature {
    /// The command `user`, and the full-screen user switcher.
    pub struct UserSwitcher;
}

impl Module for feature::UserSwitcher {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Dialogs);
        binder.include(Screen);
        binder.include(UsersModule);
        binder.collapsible_view(SWITCHER_VIEW, ViewProperties::panel(450));
        binder.words(WORDS);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
