//! `sysui screen`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Command, CommandResult, Reply};

use crate::device::{TurningScreen, quarter_turns};

/// Turn the screen
#[derive(Parser)]
enum Args {
    /// Set the rotation; with auto-rotate on, it holds until the device is turned
    Rotate {
        /// 0, 90, 180 or 270
        #[arg(value_parser = quarter_turns)]
        degrees: u16,
    },
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct ScreenCommand {
    #[shaku(inject)]
    screen: Arc<dyn TurningScreen>,
}

#[async_trait]
impl Command for ScreenCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let Args::Rotate { degrees } = call.args()?;
        self.screen.rotate(degrees).await?;
        Ok(Reply::done())
    }
}
