//! `sysui screen`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use sysui_core::{Call, Command, CommandError, CommandResult, Injector, Reply, SysUi};

use crate::{
    ScreenPower,
    rotation::{TurningScreen, quarter_turns},
};

/// Turn the screen on, off or round
#[derive(Parser)]
enum Args {
    /// Wake it, and start its timeout again
    On,
    /// Lock the device, and turn it off
    Off,
    /// Set the rotation; with auto-rotate on, it holds until the device is turned
    Rotate {
        /// 0, 90, 180 or 270
        #[arg(value_parser = quarter_turns)]
        degrees: u16,
    },
}

pub(crate) struct ScreenCommand {
    power: Option<Arc<dyn ScreenPower>>,
    turning: Option<Arc<dyn TurningScreen>>,
}

impl ScreenCommand {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self { power: inject.optional(), turning: inject.optional() }
    }
}

#[async_trait]
impl Command for ScreenCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let power =
            self.power.as_ref().ok_or(CommandError::failed("this device's screen is always on"));
        let turning =
            self.turning.as_ref().ok_or(CommandError::failed("this device's screen does not turn"));
        match call.args()? {
            Args::On => power?.wake(),
            Args::Off => power?.sleep().await?,
            Args::Rotate { degrees } => turning?.rotate(degrees).await?,
        }
        Ok(Reply::done())
    }
}
