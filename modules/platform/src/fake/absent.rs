//! The hardware that a root module can declare absent.

use std::sync::Arc;

use sysui_core::Optional;

use super::Fake;
use crate::{
    AirplaneMode, Backlight, Battery, Bluetooth, Mobile, PowerSaver, Proximity, Switch, Torch, Wifi,
};

macro_rules! optional {
    ($($hardware:path),*) => {$(
        impl Optional for dyn $hardware {
            fn absent() -> Arc<Self> {
                Arc::new(Fake::reporting(None))
            }
        }
    )*};
}

optional!(Backlight, Battery, Bluetooth, Mobile, Proximity, Wifi);
optional!(Switch<AirplaneMode>, Switch<PowerSaver>, Switch<Torch>);
