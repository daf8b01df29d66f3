//! The settings screen. Other features contribute their rows to it.

mod controller;
mod model;
mod overlay;
mod preference;
#[cfg(feature = "display")]
mod view;

pub use controller::SettingsScreen;
use sysui_core::{Binder, Module};
use sysui_dialogs::{DialogsModule, feature::Dialogs};
use sysui_overlay::feature::Screen;
use sysui_resources::{ResourcesModule, WordsBinder, words};
use sysui_toast::ToastModule;

const SETTINGS_VIEW: &str = "settings";

/// What a root module includes.
pub mod feature {
    /// The screen `settings`, and its button under Quick Settings.
    pub struct SettingsScreen;
}

impl Module for feature::SettingsScreen {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(Dialogs);
        binder.include(DialogsModule);
        binder.include(ResourcesModule);
        binder.include(Screen);
        binder.include(ToastModule);
        binder.service::<SettingsScreen>("settings-screen");
        overlay::contribute(binder);
        preference::contribute(binder);
        binder.words(words!());
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
