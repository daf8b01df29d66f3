//! The simulated clock.

use clap::Parser;
use jiff::{Timestamp, tz::TimeZone};
use sysui_core::{Binder, CommandError, CommandResult, Reply};

use crate::{Clock, FakeClock, SimBinder};

pub(super) fn contribute(binder: &mut Binder) {
    let clock = FakeClock::default();
    binder.sim_command("clock", &clock, ClockArgs::apply);
    binder.bind_value::<dyn Clock>(clock);
}

/// Set the time or the zone
#[derive(Parser)]
struct ClockArgs {
    /// Such as 2026-03-14T09:30:00Z
    time: Option<Timestamp>,
    /// Such as Europe/Paris
    #[arg(long)]
    zone: Option<String>,
}

impl ClockArgs {
    fn apply(self, clock: &FakeClock) -> CommandResult {
        if let Some(zone) = self.zone {
            TimeZone::get(&zone).map_err(CommandError::usage)?;
            clock.set_zone(&zone);
        }
        if let Some(time) = self.time {
            clock.set_time(time.try_into().map_err(CommandError::usage)?);
        }
        Ok(Reply::done())
    }
}
