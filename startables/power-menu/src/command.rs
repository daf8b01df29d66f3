//! `sysui power`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Command, CommandResult, Reply};

use crate::{
    Choice, PowerMenu,
    key::{PowerKey, Stroke},
};

/// Turn the device off, or say what the power key does
#[derive(Parser)]
enum Args {
    /// Turn the device off
    Off,
    /// Restart it
    Restart,
    /// Suspend it
    Sleep,
    /// Save a picture of the whole screen
    Screenshot,
    /// Bind the power key to this: a press turns the screen off or on, and a hold opens the menu
    Key {
        #[arg(default_value = "press")]
        stroke: Stroke,
    },
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct PowerCommand {
    #[shaku(inject)]
    key: Arc<PowerKey>,
    #[shaku(inject)]
    menu: Arc<PowerMenu>,
}

#[async_trait]
impl Command for PowerCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        match call.args()? {
            Args::Off => self.menu.choose(Choice::Off).await,
            Args::Restart => self.menu.choose(Choice::Restart).await,
            Args::Sleep => self.menu.choose(Choice::Sleep).await,
            Args::Screenshot => self.menu.choose(Choice::Screenshot).await,
            Args::Key { stroke } => self.key.report(stroke).await,
        }?;
        Ok(Reply::done())
    }
}
