//! The simulated proximity sensor and on-screen keyboard.

use clap::{Parser, value_parser};
use sysui_core::{Binder, CommandResult, Reply, binding};

use super::command::Toggle;
use crate::{FakeKeyboard, FakeProximity, Keyboard, Proximity, SimBinder};

pub(super) fn contribute(binder: &mut Binder) {
    let proximity = FakeProximity::default();
    binder.sim_command("proximity", &proximity, ProximityArgs::apply);
    binder.bind_value::<dyn Proximity>(proximity);

    let keyboard = FakeKeyboard::reporting(None);
    binder.sim_command("keyboard", &keyboard, KeyboardArgs::apply);
    binder.bind_value::<dyn Keyboard>(keyboard.clone());
    binder.bind_value::<FakeKeyboard>(keyboard);
}

// For the button that brings the simulated keyboard up.
binding!(FakeKeyboard, in Global);

/// Cover or uncover the proximity sensor
#[derive(Parser)]
struct ProximityArgs {
    state: Toggle,
}

impl ProximityArgs {
    fn apply(self, proximity: &FakeProximity) -> CommandResult {
        proximity.report(self.state == Toggle::On);
        Ok(Reply::done())
    }
}

/// Show or hide the on-screen keyboard
#[derive(Parser)]
struct KeyboardArgs {
    state: Toggle,
    /// Its height in logical pixels
    #[arg(long, default_value_t = 280, value_parser = value_parser!(u32).range(1..=4096))]
    height: u32,
}

impl KeyboardArgs {
    fn apply(self, keyboard: &FakeKeyboard) -> CommandResult {
        keyboard.report((self.state == Toggle::On).then_some(self.height));
        Ok(Reply::done())
    }
}
