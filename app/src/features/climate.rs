//! A car's climate control: a panel that slides up from the system bar, and the command `climate`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser, builder::BoolishValueParser, value_parser};
use shaku::Component;
use sysui_core::{Binder, Call, Command, CommandResult, Module, Reply, binding};
use sysui_overlay::{Panel, PanelEdge, ViewProperties};
use sysui_platform::{DeviceError, Vehicle};

use super::Screen;
use crate::overlay::OverlayBinder;

pub(crate) const CLIMATE_VIEW: &str = "climate";
const COLDEST: f32 = 16.0;
const WARMEST: f32 = 30.0;

/// The climate panel, its buttons in the navigation bar, and the command `climate`.
pub struct Climate;

impl Module for Climate {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        binder.sliding_view(CLIMATE_VIEW, ViewProperties::panel(250), |inject| {
            inject.get::<ClimateControl>().panel.clone()
        });
        binder.contribute::<ClimateCommand>("climate");
        #[cfg(feature = "display")]
        crate::views::climate::contribute(binder);
    }
}

pub(crate) struct ClimateControl {
    pub panel: Panel,
    pub vehicle: Arc<dyn Vehicle>,
    /// Quick taps each build on the one before.
    turn: tokio::sync::Mutex<()>,
}

binding!(ClimateControl = |it| ClimateControl { panel: Panel::new(PanelEdge::Bottom), vehicle: it.get(), turn: ().into() }, in SysUi);

impl ClimateControl {
    pub async fn edit(
        &self,
        edit: impl FnOnce(&mut sysui_platform::Climate),
    ) -> Result<(), DeviceError> {
        let _turn = self.turn.lock().await;
        let mut climate = self.current()?;
        edit(&mut climate);
        for temperature in [&mut climate.driver, &mut climate.passenger] {
            *temperature = (temperature.clamp(COLDEST, WARMEST) * 2.0).round() / 2.0;
        }
        self.vehicle.set_climate(climate).await
    }

    fn current(&self) -> Result<sysui_platform::Climate, DeviceError> {
        self.vehicle
            .climate()
            .borrow()
            .ok_or_else(|| DeviceError::new("no vehicle with a climate control is bound"))
    }
}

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
    #[arg(long, value_parser = value_parser!(u8).range(0..=sysui_platform::Climate::FASTEST_FAN.into()))]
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
struct ClimateCommand {
    #[shaku(inject)]
    control: Arc<ClimateControl>,
}

#[async_trait]
impl Command for ClimateCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let (args, before): (Args, _) = (call.args()?, self.control.current()?);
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
