//! The tiles that come with sysui.

mod bluetooth;
mod internet;
mod toggles;

use sysui_core::Binder;
use sysui_platform::{AirplaneMode, PowerSaver, Torch};
use sysui_settings::{AUTO_ROTATE, DARK_MODE, DO_NOT_DISTURB};
use toggles::{setting_tile, switch_tile};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.include(sysui_network::NetworkModule);
    binder.contribute::<internet::InternetTile>("internet");
    binder.contribute::<bluetooth::BluetoothTile>("bt");
    binder.contribute_with("airplane", |it| {
        switch_tile::<AirplaneMode>(it, "tile-airplane", "plane")
    });
    binder.contribute_with("flashlight", |it| {
        switch_tile::<Torch>(it, "tile-flashlight", "flashlight")
    });
    binder.contribute_with("battery", |it| {
        switch_tile::<PowerSaver>(it, "tile-battery", "battery-plus")
    });
    binder
        .contribute_with("dnd", |it| setting_tile(it, DO_NOT_DISTURB, "tile-dnd", "circle-minus"));
    binder.contribute_with("dark", |it| setting_tile(it, DARK_MODE, "tile-dark", "contrast"));
    binder.contribute_with("rotation", |it| {
        setting_tile(it, AUTO_ROTATE, "tile-rotation", "rotate-cw")
    });
}
