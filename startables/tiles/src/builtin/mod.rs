//! The tiles that come with sysui.

mod bluetooth;
mod internet;
mod toggles;

use sysui_core::Binder;
use sysui_platform::{AirplaneMode, PowerSaver, Torch};
use sysui_settings::{AUTO_ROTATE, DARK_MODE, DO_NOT_DISTURB};
use toggles::{setting_tile, switch_tile};

use crate::{
    TileCategory::{Connectivity, Display, Utilities},
    TilesBinder,
};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.include(sysui_network::NetworkModule);

    binder.contribute::<internet::InternetTile>("internet");
    binder.place_tile("internet", 100, Connectivity);

    binder.contribute::<bluetooth::BluetoothTile>("bt");
    binder.place_tile("bt", 200, Connectivity);

    binder.contribute_with("flashlight", |inject| {
        switch_tile::<Torch>(inject, "tile-flashlight", "flashlight")
    });
    binder.place_tile("flashlight", 300, Utilities);

    binder.contribute_with("dnd", |inject| {
        setting_tile(inject, DO_NOT_DISTURB, "tile-dnd", "circle-minus")
    });
    binder.place_tile("dnd", 400, Utilities);

    binder.contribute_with("airplane", |inject| {
        switch_tile::<AirplaneMode>(inject, "tile-airplane", "plane")
    });
    binder.place_tile("airplane", 500, Connectivity);

    binder.contribute_with("rotation", |inject| {
        setting_tile(inject, AUTO_ROTATE, "tile-rotation", "rotate-cw")
    });
    binder.place_tile("rotation", 800, Display);

    binder.contribute_with("battery", |inject| {
        switch_tile::<PowerSaver>(inject, "tile-battery", "battery-plus")
    });
    binder.place_tile("battery", 900, Utilities);

    binder
        .contribute_with("dark", |inject| setting_tile(inject, DARK_MODE, "tile-dark", "contrast"));
    binder.place_tile("dark", 1000, Display);
}
