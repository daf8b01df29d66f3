//! The simulated car.

use clap::Parser;
use sysui_core::{Binder, CommandResult, Reply};

use super::camera;
use crate::{FakeVehicle, Gear, SimBinder, Vehicle};

pub(super) fn contribute(binder: &mut Binder) {
    let vehicle = FakeVehicle::default();
    binder.sim_command("gear", &vehicle, GearArgs::apply);
    binder.sim_field("gear", &vehicle, |vehicle| vehicle.gear.current());
    binder.bind_value::<dyn Vehicle>(vehicle);
}

/// Select a gear; in reverse the rear camera sends a frame
#[derive(Parser)]
struct GearArgs {
    gear: Gear,
}

impl GearArgs {
    fn apply(self, vehicle: &FakeVehicle) -> CommandResult {
        vehicle.camera.report((self.gear == Gear::Reverse).then(camera::frame).flatten());
        vehicle.gear.report(self.gear);
        Ok(Reply::done())
    }
}
