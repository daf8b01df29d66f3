//! `sysui navigate`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Changes, Command, CommandError, CommandResult, Reply};
use sysui_lock::DeviceLock;

use crate::{Button, Navigation};

/// Press Back, Home or Recents; bind a device's keys to this
#[derive(Parser)]
struct Args {
    button: Button,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct NavigateCommand {
    #[shaku(inject)]
    navigation: Arc<Navigation>,
    #[shaku(inject)]
    lock: Arc<dyn DeviceLock>,
}

#[async_trait]
impl Command for NavigateCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let Args { button } = call.args()?;
        if self.lock.is_locked() {
            return Err(CommandError::failed("the device is locked"));
        }
        if !self.navigation.offers(button, &Changes::default()) {
            return Err(CommandError::failed(format!("the navigation bar has no {button:?} now")));
        }
        self.navigation.press(button).await?;
        Ok(Reply::done())
    }
}
