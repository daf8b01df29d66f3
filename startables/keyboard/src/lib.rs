//! Brings up an on-screen keyboard for apps. The keyboard itself is another program.

mod command;
mod config;
mod controller;
mod device;
#[cfg(feature = "linux")]
mod linux;
#[cfg(feature = "display")]
mod view;

pub use controller::KeyboardSwitch;
use sysui_core::{Binder, Module};
use sysui_overlay::feature::Screen;
use sysui_platform::Simulated;
use sysui_resources::{WordsBinder, words};
use sysui_settings::SettingsBinder;
use sysui_toast::ToastModule;

/// What a root module includes.
pub mod feature {
    /// The navigation bar's button and the command `keyboard`, which run an on-screen keyboard.
    pub struct KeyboardButton;
}

impl Module for feature::KeyboardButton {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(Screen);
        binder.include(ToastModule);
        binder.service::<KeyboardSwitch>("keyboard");
        binder.config::<config::KeyboardConfig>();
        binder.contribute::<command::KeyboardCommand>("keyboard");
        binder.contribute_with::<dyn sysui_navigation_bar::ButtonAction>("keyboard", |inject| {
            inject.get::<KeyboardSwitch>()
        });
        binder.words(words!());
        binder.include_along_with(Simulated, device::SimulatedKeyboard);
        #[cfg(feature = "linux")]
        binder.include_along_with(sysui_linux::LinuxModule, linux::LinuxKeyboard);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
