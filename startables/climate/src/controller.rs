//! Makes changes one at a time, and keeps them within what the vehicle takes.

use std::sync::Arc;

use sysui_core::{Injector, SysUi, binding};
use sysui_overlay::{Panel, PanelEdge};
use sysui_platform::{Climate, DeviceError, Vehicle};
use sysui_toast::Toasts;
use tokio::sync::{Mutex, watch};

pub(crate) const COLDEST: f32 = 16.0;
pub(crate) const WARMEST: f32 = 30.0;

/// Reads and changes the vehicle's climate control.
pub struct ClimateControl {
    pub(crate) panel: Panel,
    vehicle: Arc<dyn Vehicle>,
    toasts: Arc<Toasts>,
    /// Quick taps each build on the one before.
    turn: Mutex<()>,
}

binding!(ClimateControl = ClimateControl::new, in SysUi);

impl ClimateControl {
    fn new(inject: &Injector<SysUi>) -> Self {
        let panel = Panel::new(PanelEdge::Bottom);
        // For a drag that ends before the view has been drawn, and has said better.
        panel.set_height(300.0);
        Self { panel, vehicle: inject.get(), toasts: inject.get(), turn: Mutex::default() }
    }

    /// The settings, or `None` while the vehicle has none to show.
    pub fn model(&self) -> watch::Receiver<Option<Climate>> {
        self.vehicle.climate()
    }

    /// Changes the settings. Temperatures go in half degrees, from 16 to 30.
    pub async fn edit(&self, edit: impl FnOnce(&mut Climate)) -> Result<(), DeviceError> {
        let _turn = self.turn.lock().await;
        let mut climate = self.current()?;
        edit(&mut climate);
        for temperature in [&mut climate.driver, &mut climate.passenger] {
            *temperature = (temperature.clamp(COLDEST, WARMEST) * 2.0).round() / 2.0;
        }
        self.vehicle.set_climate(climate).await.inspect_err(|error| self.toasts.show(error))
    }

    pub(crate) fn current(&self) -> Result<Climate, DeviceError> {
        let climate = *self.model().borrow();
        climate.ok_or_else(|| DeviceError::new("no vehicle with a climate control is bound"))
    }
}
