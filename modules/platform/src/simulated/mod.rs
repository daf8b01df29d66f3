//! A device that exists only in memory. It touches no real device, bus or network.

mod camera;
mod clock;
mod command;
mod power;
mod radios;
mod sensors;
mod tasks;
mod vehicle;

pub use command::SimBinder;
pub use radios::Radios as SimulatedRadios;
use sysui_core::{Binder, Module};

/// Binds this crate's device traits to fakes, and adds the command `sim`.
///
/// A feature with a device of its own adds that with `binder.include_along_with(Simulated, ...)`.
pub struct Simulated;

impl Module for Simulated {
    fn configure(&self, binder: &mut Binder) {
        binder.contribute::<command::SimCommand>("sim");
        clock::contribute(binder);
        power::contribute(binder);
        radios::contribute(binder);
        sensors::contribute(binder);
        vehicle::contribute(binder);
        tasks::contribute(binder);
    }
}
