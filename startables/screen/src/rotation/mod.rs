//! Keeps the screen upright while the user wants that.

mod device;
#[cfg(feature = "linux")]
mod linux;

use std::sync::Arc;

use async_trait::async_trait;
use device::Accelerometer;
pub(crate) use device::{TurningScreen, quarter_turns};
use sysui_core::{
    Binder, Changes, CoreStartable, Injector, Publish, StartContext, StartError, SysUi,
};
use sysui_platform::Simulated;
use sysui_settings::{AUTO_ROTATE, Settings};
use tokio::sync::watch;

use crate::model::Screen;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.startable_with("rotation", Rotator::new);
    binder.include_along_with(Simulated, device::SimulatedRotation);
    #[cfg(feature = "linux")]
    binder.include_along_with(sysui_linux::LinuxModule, linux::LinuxRotation);
}

#[derive(Clone)]
struct Rotator {
    is_automatic: watch::Receiver<bool>,
    screen: Arc<dyn TurningScreen>,
    sensor: Arc<dyn Accelerometer>,
    model: Arc<Screen>,
}

impl Rotator {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            is_automatic: inject.get::<Settings>().watch(&AUTO_ROTATE),
            screen: inject.get(),
            sensor: inject.get(),
            model: inject.get(),
        }
    }

    /// It acts only when the device turns, so a rotation by command holds until then.
    async fn follow_sensor(self, status: StartContext) {
        let mut followed = None;
        loop {
            let changes = Changes::default();
            let is_automatic = changes.read(&self.is_automatic);
            self.sensor.set_wanted(is_automatic);
            let has_screen = changes.read(&self.screen.state()).is_some();
            let upright = changes.read(&self.sensor.state()).filter(|_| is_automatic && has_screen);
            let has_turned = followed != upright;
            followed = upright;
            if let Some(degrees) = upright.filter(|_| has_turned) {
                let outcome = self.screen.rotate(degrees).await;
                status.set_note(outcome.err().map(|error| error.to_string()));
            }
            changes.next().await;
        }
    }
}

#[async_trait]
impl CoreStartable for Rotator {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        context.spawn(self.clone().follow_sensor(context.clone()));
        let rotation = self.screen.state();
        let model = self.model.clone();
        context.follow(move |changes| {
            model.0.edit(|model| model.rotation = changes.read(&rotation).unwrap_or(0));
        });
        Ok(())
    }

    async fn stop(&self) {
        self.sensor.set_wanted(false);
    }
}
