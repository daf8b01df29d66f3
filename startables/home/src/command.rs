//! `sysui apps`.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Command, CommandError, CommandResult, Reply};
use tokio::time::timeout;

use crate::Apps;

const LONGEST_LOAD: Duration = Duration::from_secs(10);

/// List and start the apps of the home screen
#[derive(Parser)]
enum Args {
    /// Print each app's id and name, in the grid's order
    List,
    /// Start an app, or raise it if it is running
    Launch {
        /// The file name of its desktop entry, without `.desktop`
        id: String,
    },
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct AppsCommand {
    #[shaku(inject)]
    apps: Arc<dyn Apps>,
}

#[async_trait]
impl Command for AppsCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let args = call.args()?;
        let mut model = self.apps.model();
        if timeout(LONGEST_LOAD, model.wait_for(|model| model.loaded)).await.is_err() {
            return Err(CommandError::failed("the apps have not been read; see `sysui status`"));
        }
        match args {
            Args::List => {
                Ok(Reply::table(&model.borrow().apps, |app| [app.id.clone(), app.name.clone()]))
            }
            Args::Launch { id } => Ok(self.apps.launch(&id).await?.into()),
        }
    }
}
