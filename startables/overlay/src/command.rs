//! `sysui overlay`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser, builder::BoolishValueParser};
use serde::Serialize;
use shaku::Component;
use sysui_core::{Call, Command, CommandError, CommandResult, Reply, text::unknown_name};

use crate::{Overlay, Request, controller::Views};

/// Show and hide the views of the overlay window
#[derive(Parser)]
enum Args {
    /// Print every view, from bottom to top
    List,
    /// Show a view
    Show { name: String },
    /// Hide a view
    Hide { name: String },
    /// Say that an app is in front of the lock screen, or no longer is
    Occlude {
        #[arg(action = clap::ArgAction::Set, value_parser = BoolishValueParser::new())]
        on: bool,
    },
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct OverlayCommand {
    #[shaku(inject)]
    overlay: Arc<dyn Overlay>,
    #[shaku(inject)]
    views: Arc<Views>,
}

#[derive(Serialize)]
struct Row<'a> {
    name: &'a String,
    z: i32,
    shown: bool,
}

#[async_trait]
impl Command for OverlayCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        match call.args()? {
            Args::List => return Ok(self.list()),
            Args::Show { name } => self.request(&name, true).await?,
            Args::Hide { name } => self.request(&name, false).await?,
            Args::Occlude { on } => self.overlay.set_occluded(on),
        }
        Ok(Reply::done())
    }
}

impl OverlayCommand {
    async fn request(&self, name: &str, shown: bool) -> Result<(), CommandError> {
        let names = self.views.controllers.iter().map(|(name, _)| name);
        let unknown = || CommandError::failed(unknown_name("overlay view", name, names));
        let controller = self.views.controller(name).ok_or_else(unknown)?;
        if shown && self.overlay.model().borrow().broken.iter().any(|broken| broken == name) {
            return Err(CommandError::failed(format!(
                "`{name}` has been taken down; see `sysui dump overlay`"
            )));
        }
        if controller.request(shown).await? == Request::Apply {
            self.overlay.set_shown(name, shown);
        }
        Ok(())
    }

    fn list(&self) -> Reply {
        let shown = self.overlay.model().borrow().shown.clone();
        let controllers = self.views.controllers.iter();
        let mut rows: Vec<_> = controllers
            .map(|(name, it)| Row { name, z: it.properties().z, shown: shown.contains(name) })
            .collect();
        rows.sort_by_key(|row| (row.z, row.name));
        Reply::table(&rows, |row| {
            [row.name.clone(), row.z.to_string(), if row.shown { "shown" } else { "" }.into()]
        })
    }
}
