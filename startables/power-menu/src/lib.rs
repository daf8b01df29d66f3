//! The power key: a press turns the screen off or on, and a hold opens a menu.

mod command;
mod controller;
mod device;
mod key;
#[cfg(feature = "linux")]
mod linux;
#[cfg(feature = "display")]
mod view;

pub use controller::{Choice, PowerMenu};
use sysui_core::{Binder, Module};
use sysui_overlay::{OverlayBinder, ViewProperties, feature::Screen};
use sysui_platform::Simulated;
use sysui_resources::{ResourcesModule, WordsBinder, words};
use sysui_toast::ToastModule;

const MENU_VIEW: &str = "power-menu";

/// What a root module includes.
pub mod feature {
    /// The menu `power-menu`, its button under Quick Settings, and the command `power`.
    pub struct PowerMenu;
}

impl Module for feature::PowerMenu {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(ResourcesModule);
        binder.include(Screen);
        binder.include(ToastModule);
        binder.service::<key::PowerKey>("power-key");
        binder.contribute::<command::PowerCommand>("power");
        // Over the lock screen and its PIN pad.
        binder.collapsible_view(MENU_VIEW, ViewProperties::panel(650).shows_when_occluded());
        binder.words(words!());
        binder.include_along_with(Simulated, device::SimulatedMachine);
        #[cfg(feature = "linux")]
        binder.include_along_with(sysui_linux::LinuxModule, linux::LinuxMachine);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
