//! Dims the screen, locks and turns it off.

mod config;
mod controller;
mod device;
#[cfg(feature = "linux")]
mod linux;
#[cfg(feature = "display")]
mod view;

pub(crate) use controller::Controller;
use sysui_core::Binder;
use sysui_overlay::feature::Screen;
use sysui_platform::Simulated;
use sysui_preferences::{Heading, PreferenceBinder};
use sysui_resources::{WordsBinder, words};
use sysui_settings::SettingsBinder;

use crate::ScreenPower;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.include(Screen);
    binder.service::<dyn ScreenPower>("screen-timeout");
    binder.config::<config::IdleConfig>();
    binder.setting(&config::ALWAYS_ON);
    binder.switch_preference(&config::ALWAYS_ON, Heading(700, "moon", "screen-always-on"));
    binder.words(words!());
    binder.include_along_with(Simulated, device::SimulatedIdleness);
    #[cfg(feature = "linux")]
    binder.include_along_with(sysui_linux::LinuxModule, linux::LinuxIdleness);
    #[cfg(feature = "display")]
    view::contribute(binder);
}
