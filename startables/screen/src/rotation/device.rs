//! The accelerometer, and a screen that turns. Both count degrees as Wayland's transforms do: 90 is
//! right for a device whose left side is up.

use std::sync::Arc;

use async_trait::async_trait;
use clap::Parser;
use shaku::Interface;
use sysui_core::{Binder, CommandResult, Lifecycle, Module, Reply, binding};
use sysui_platform::{DeviceError, Fake, SimBinder};
use tokio::sync::watch;

pub(crate) trait Accelerometer: Interface {
    /// The rotation that would be upright. `None` without the sensor, and while the device lies flat.
    fn state(&self) -> watch::Receiver<Option<u16>>;

    /// It takes power, and is read only while it is wanted.
    fn set_wanted(&self, _wanted: bool) {}
}

binding!(dyn Accelerometer, in Global);

#[async_trait]
pub(crate) trait TurningScreen: Interface {
    fn state(&self) -> watch::Receiver<Option<u16>>;

    async fn rotate(&self, degrees: u16) -> Result<(), DeviceError>;
}

binding!(dyn TurningScreen, in Global);

pub(crate) fn quarter_turns(text: &str) -> Result<u16, &'static str> {
    let degrees = text.parse().ok().filter(|degrees| [0, 90, 180, 270].contains(degrees));
    degrees.ok_or("expected 0, 90, 180 or 270")
}

pub(crate) struct SimulatedRotation;

impl Module for SimulatedRotation {
    fn configure(&self, binder: &mut Binder) {
        let sensor = Fake::<u16>::reporting(None);
        binder.sim_command("orientation", &sensor, SimArgs::apply);
        binder.bind_value::<dyn Accelerometer>(sensor);
        binder.bind_with::<dyn TurningScreen>(|inject| {
            Arc::new(SimulatedScreen { lifecycle: inject.get(), rotation: Fake::default() })
        });
    }
}

impl Accelerometer for Fake<u16> {
    fn state(&self) -> watch::Receiver<Option<u16>> {
        self.subscribe()
    }
}

struct SimulatedScreen {
    lifecycle: Arc<Lifecycle>,
    rotation: Fake<u16>,
}

#[async_trait]
impl TurningScreen for SimulatedScreen {
    fn state(&self) -> watch::Receiver<Option<u16>> {
        self.rotation.subscribe()
    }

    async fn rotate(&self, degrees: u16) -> Result<(), DeviceError> {
        self.rotation.obey(|rotation| {
            if std::mem::replace(rotation, degrees) % 180 != degrees % 180 {
                self.lifecycle.update_configuration(|screen| {
                    std::mem::swap(&mut screen.width, &mut screen.height);
                });
            }
        })
    }
}

/// Turn the device in the hand
#[derive(Parser)]
struct SimArgs {
    /// 0, 90, 180 or 270
    #[arg(value_parser = quarter_turns)]
    degrees: u16,
}

impl SimArgs {
    fn apply(self, sensor: &Fake<u16>) -> CommandResult {
        sensor.report(self.degrees);
        Ok(Reply::done())
    }
}
