//! What is playing, with its controls, in the shade and on the lock screen.

mod command;
mod controller;
mod device;
#[cfg(feature = "linux")]
mod linux;
mod model;
#[cfg(feature = "display")]
mod view;

pub use controller::MediaControls;
use sysui_core::{Binder, Module};
use sysui_overlay::feature::Screen;
use sysui_platform::Simulated;
use sysui_preferences::{Heading, PreferenceBinder};
use sysui_resources::{WordsBinder, words};
use sysui_settings::{Setting, SettingsBinder, SettingsModule};
use sysui_toast::ToastModule;

const ON_LOCK_SCREEN: Setting<bool> =
    Setting::per_user("media_controls_lock_screen", || true).yielding();

/// What a root module includes.
pub mod feature {
    /// The card of what is playing, and the command `media`.
    pub struct Media;
}

impl Module for feature::Media {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(Screen);
        binder.include(SettingsModule);
        binder.include(ToastModule);
        binder.service::<MediaControls>("media");
        binder.contribute::<command::MediaCommand>("media");
        binder.setting(&ON_LOCK_SCREEN);
        binder.switch_preference(&ON_LOCK_SCREEN, Heading(820, "music", "media-on-lock-screen"));
        binder.words(words!());
        binder.include_along_with(Simulated, device::SimulatedPlayers);
        #[cfg(feature = "linux")]
        binder.include_along_with(sysui_linux::LinuxModule, linux::LinuxPlayers);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
