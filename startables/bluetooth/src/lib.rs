//! Bluetooth devices: the details of the tile `bt`.

mod command;
mod controller;
mod device;
#[cfg(feature = "linux")]
mod linux;
mod model;
mod questions;
#[cfg(feature = "display")]
mod view;

pub use controller::Devices;
use sysui_core::{Binder, Module};
use sysui_dialogs::{DialogsModule, feature::Dialogs};
use sysui_overlay::{OverlayBinder, ViewProperties, feature::Screen};
use sysui_platform::Simulated;
use sysui_resources::{ResourcesModule, WordsBinder, words};
use sysui_tiles::TilesBinder;
use sysui_toast::ToastModule;

const BLUETOOTH_VIEW: &str = "bluetooth";

/// What a root module includes.
pub mod feature {
    /// The screen and the command `bluetooth`, which pair, connect and forget devices.
    pub struct BluetoothDevices;
}

impl Module for feature::BluetoothDevices {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(Dialogs);
        binder.include(DialogsModule);
        binder.include(ResourcesModule);
        binder.include(Screen);
        binder.include(ToastModule);
        binder.service::<Devices>("bluetooth");
        binder.contribute::<command::BluetoothCommand>("bluetooth");
        binder.collapsible_view(BLUETOOTH_VIEW, ViewProperties::panel(300).hidden_while_locked());
        binder.tile_details("bt", BLUETOOTH_VIEW);
        binder.words(words!());
        binder.include_along_with(Simulated, device::SimulatedDevices);
        #[cfg(feature = "linux")]
        binder.include_along_with(sysui_linux::LinuxModule, linux::LinuxDevices);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
