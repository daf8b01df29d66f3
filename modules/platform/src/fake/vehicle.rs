//! A stand-in for the vehicle.

use async_trait::async_trait;
use sysui_resources::Image;
use tokio::sync::watch;

use super::Fake;
use crate::{Climate, DeviceError, Gear, Vehicle};

/// A fake [`Vehicle`]: parked, with a climate control and no camera frame yet. Clones share it.
#[derive(Clone)]
#[non_exhaustive]
pub struct FakeVehicle {
    /// The gear.
    pub gear: Fake<Gear>,
    /// The climate control.
    pub climate: Fake<Climate>,
    /// The rear camera.
    pub camera: Fake<Image>,
}

impl Default for FakeVehicle {
    fn default() -> Self {
        let camera = Fake::reporting(None);
        Self { gear: Fake::default(), climate: Fake::default(), camera }
    }
}

#[async_trait]
impl Vehicle for FakeVehicle {
    fn gear(&self) -> watch::Receiver<Option<Gear>> {
        self.gear.state.subscribe()
    }

    fn climate(&self) -> watch::Receiver<Option<Climate>> {
        self.climate.state.subscribe()
    }

    async fn set_climate(&self, climate: Climate) -> Result<(), DeviceError> {
        self.climate.obey(|current| *current = climate)
    }

    fn camera(&self) -> watch::Receiver<Option<Image>> {
        self.camera.state.subscribe()
    }
}
