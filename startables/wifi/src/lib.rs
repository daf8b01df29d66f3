//! Wi-Fi networks: the details of the tile `internet`.

mod command;
mod controller;
mod device;
#[cfg(feature = "linux")]
mod linux;
mod model;
mod questions;
#[cfg(feature = "display")]
mod view;

pub use controller::Networks;
use sysui_core::{Binder, Module};
use sysui_dialogs::{DialogsModule, feature::Dialogs};
use sysui_overlay::{OverlayBinder, ViewProperties, feature::Screen};
use sysui_platform::Simulated;
use sysui_resources::{ResourcesModule, WordsBinder, words};
use sysui_tiles::TilesBinder;
use sysui_toast::ToastModule;

const WIFI_VIEW: &str = "wifi";

/// What a root module includes.
pub mod feature {
    /// The screen and the command `wifi`, which join and forget networks.
    pub struct WifiNetworks;
}

impl Module for feature::WifiNetworks {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(Dialogs);
        binder.include(DialogsModule);
        binder.include(ResourcesModule);
        binder.include(Screen);
        binder.include(ToastModule);
        binder.service::<Networks>("wifi");
        binder.contribute::<command::WifiCommand>("wifi");
        binder.collapsible_view(WIFI_VIEW, ViewProperties::panel(300).hidden_while_locked());
        binder.tile_details("internet", WIFI_VIEW);
        binder.words(words!());
        binder.include_along_with(Simulated, device::SimulatedNetworks);
        #[cfg(feature = "linux")]
        binder.include_along_with(sysui_linux::LinuxModule, linux::LinuxNetworks);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
