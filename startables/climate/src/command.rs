//! `sysui climate`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser, builder::BoolishValueParser, value_parser};
use shaku::Component;
use sysui_core::{Call, Command, CommandResult, Reply};
use sysui_platform::Climate;

use crate::controller::{COLDEST, ClimateControl, WARMEST};

/// Change the climate control, and print its settings
#[derive(Parser)]
struct Args {
    /// The driver's temperature, from 16 to 30
    #[arg(long, value_parser = temperature)]
    driver: Option<f32>,
    /// The passenger's temperature, from 16 to 30
    #[arg(long, value_parser = temperature)]
    passenger: Option<f32>,
    /// The fan's speed, from 0 to 6
    #[arg(long, value_parser = value_parser!(u8).range(0..=Climate::FASTEST_FAN.into()))]
    fan: Option<u8>,
    /// Whether the air is cooled
    #[arg(long, value_parser = BoolishValueParser::new())]
    ac: Option<bool>,
    /// Whether the windscreen is being cleared
    #[arg(long, value_parser = BoolishValueParser::new())]
    defrost: Option<bool>,
    /// Whether outside air is kept out
    #[arg(long, value_parser = BoolishValueParser::new())]
    recirculation: Option<bool>,
}

fn temperature(text: &str) -> Result<f32, String> {
    let degrees = text.parse().ok().filter(|degrees| (COLDEST..=WARMEST).contains(degrees));
    degrees.ok_or_else(|| format!("expected degrees from {COLDEST} to {WARMEST}"))
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct ClimateCommand {
    #[shaku(inject)]
    control: Arc<ClimateControl>,
}

#[async_trait]
impl Command for ClimateCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let args: Args = call.args()?;
        let before = self.control.current()?;
        let mut wanted = before;
        wanted.driver = args.driver.unwrap_or(before.driver);
        wanted.passenger = args.passenger.unwrap_or(before.passenger);
        wanted.fan = args.fan.unwrap_or(before.fan);
        wanted.air_conditioning = args.ac.unwrap_or(before.air_conditioning);
        wanted.defrost = args.defrost.unwrap_or(before.defrost);
        wanted.recirculation = args.recirculation.unwrap_or(before.recirculation);
        if wanted != before {
            self.control.edit(|climate| *climate = wanted).await?;
        }
        Ok(Reply::json(self.control.current()?))
    }
}
