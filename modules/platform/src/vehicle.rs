//! The car around a head unit.

use async_trait::async_trait;
use serde::Serialize;
use shaku::{Component, Interface};
use sysui_core::binding;
use sysui_resources::Image;
use tokio::sync::watch;

use crate::DeviceError;

/// The gearbox, the climate control and the rear camera. Bind your own, over CAN or whatever the car has.
///
/// By default each part is absent.
#[async_trait]
pub trait Vehicle: Interface {
    /// The gear that is selected.
    fn gear(&self) -> watch::Receiver<Option<Gear>> {
        watch::channel(None).1
    }

    /// What the climate control is set to.
    fn climate(&self) -> watch::Receiver<Option<Climate>> {
        watch::channel(None).1
    }

    /// Sets the climate control.
    async fn set_climate(&self, _climate: Climate) -> Result<(), DeviceError> {
        Err(DeviceError::new("this vehicle has no climate control"))
    }

    /// The rear camera's latest frame, as it is to be shown. Frames are needed only in reverse.
    fn camera(&self) -> watch::Receiver<Option<Image>> {
        watch::channel(None).1
    }
}

binding!(dyn Vehicle => NoVehicle, in Global);

#[derive(Component)]
#[shaku(interface = Vehicle)]
struct NoVehicle;

impl Vehicle for NoVehicle {}

/// A position of the gear selector.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Gear {
    #[default]
    Park,
    Reverse,
    Neutral,
    Drive,
}

/// The settings of a climate control.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Climate {
    /// The driver's temperature, in degrees Celsius.
    pub driver: f32,
    /// The passenger's temperature, in degrees Celsius.
    pub passenger: f32,
    /// The fan's speed, from 0 to [`FASTEST_FAN`](Self::FASTEST_FAN).
    pub fan: u8,
    /// Whether the air is cooled.
    pub air_conditioning: bool,
    /// Whether the windscreen is being cleared.
    pub defrost: bool,
    /// Whether outside air is kept out.
    pub recirculation: bool,
}

impl Climate {
    /// The highest speed of the fan.
    pub const FASTEST_FAN: u8 = 6;
}

impl Default for Climate {
    fn default() -> Self {
        Self {
            driver: 21.0,
            passenger: 21.0,
            fan: 2,
            air_conditioning: true,
            defrost: false,
            recirculation: false,
        }
    }
}
