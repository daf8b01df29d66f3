//! Turns the screen, with the device or by command.

mod command;
mod controller;
mod device;
#[cfg(feature = "linux")]
mod linux;

use sysui_core::{Binder, Module};
use sysui_platform::Simulated;
use sysui_settings::SettingsModule;

/// What a root module includes.
pub mod feature {
    /// The screen follows the accelerometer while auto-rotate is on, and `screen rotate` turns it.
    pub struct Rotation;
}

impl Module for feature::Rotation {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(SettingsModule);
        binder.service::<controller::Rotator>("rotation");
        binder.view_model("screen", |inject| inject.get::<controller::Rotator>().model());
        binder.contribute::<command::ScreenCommand>("screen");
        binder.include_along_with(Simulated, device::SimulatedRotation);
        #[cfg(feature = "linux")]
        binder.include_along_with(sysui_linux::LinuxModule, linux::LinuxRotation);
    }
}
