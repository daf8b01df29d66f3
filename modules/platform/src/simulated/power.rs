//! The simulated battery, its saver and the lights.

use clap::{Parser, builder::BoolishValueParser, value_parser};
use sysui_core::{Binder, CommandResult, Reply};

use crate::{
    Backlight, Battery, BatteryState, Fake, FakeBacklight, FakeBattery, FakeSwitch, PowerSaver,
    SimBinder, Switch, Torch,
};

pub(super) fn contribute(binder: &mut Binder) {
    let battery = FakeBattery::reporting(BatteryState::new(80, false));
    binder.sim_command("battery", &battery, BatteryArgs::apply);
    binder.sim_field("battery", &battery, Fake::current);
    binder.bind_value::<dyn Battery>(battery);

    let saver = FakeSwitch::default();
    binder.sim_field("power_saver", &saver, Fake::current);
    binder.bind_value::<dyn Switch<PowerSaver>>(saver);

    let backlight = FakeBacklight::reporting(70);
    binder.sim_field("backlight", &backlight, Fake::current);
    binder.bind_value::<dyn Backlight>(backlight);

    let torch = FakeSwitch::default();
    binder.sim_field("torch", &torch, Fake::current);
    binder.bind_value::<dyn Switch<Torch>>(torch);
}

/// Change the battery
#[derive(Parser)]
struct BatteryArgs {
    /// The charge, from 0 to 100
    #[arg(value_parser = value_parser!(u8).range(0..=100))]
    level: Option<u8>,
    /// Connect the charger, or with `off` disconnect it
    #[arg(long, alias = "charging", num_args = 0..=1, default_missing_value = "on", value_parser = BoolishValueParser::new())]
    plugged: Option<bool>,
    /// Take the battery out
    #[arg(long, conflicts_with_all = ["level", "plugged"])]
    absent: bool,
}

impl BatteryArgs {
    fn apply(self, battery: &FakeBattery) -> CommandResult {
        let old = battery.current().unwrap_or_default();
        let new =
            BatteryState::new(self.level.unwrap_or(old.level), self.plugged.unwrap_or(old.plugged));
        battery.report((!self.absent).then_some(new));
        Ok(Reply::done())
    }
}
