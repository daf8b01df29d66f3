//! `sysui recents`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Changes, Command, CommandResult, Reply};
use sysui_platform::TaskId;

use crate::{
    controller::Recents,
    model::{RecentWindow, RecentsError},
};

/// List, switch to and close the open windows
#[derive(Parser)]
enum Args {
    /// Print each window's id, app and title, the most recent first
    List,
    /// Bring a window to the front
    Activate { id: TaskId },
    /// Ask a window to close
    Close { id: TaskId },
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct RecentsCommand {
    #[shaku(inject)]
    recents: Arc<Recents>,
}

#[async_trait]
impl Command for RecentsCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        match call.args()? {
            Args::List => return self.list(),
            Args::Activate { id } => self.recents.activate(id).await?,
            Args::Close { id } => self.recents.close(id).await?,
        }
        Ok(Reply::done())
    }
}

impl RecentsCommand {
    fn list(&self) -> CommandResult {
        let row = |window: &RecentWindow| {
            let mark = if window.active { "active" } else { "" };
            [window.id.to_string(), mark.to_owned(), window.app_id.clone(), window.title.clone()]
        };
        match self.recents.windows(&Changes::default()) {
            Err(locked @ RecentsError::Locked) => {
                Ok(Reply::new(locked, Vec::<RecentWindow>::new()))
            }
            windows => Ok(Reply::table(&windows?, row)),
        }
    }
}
