//! `sysui volume`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser, builder::BoolishValueParser};
use shaku::Component;
use sysui_core::{Call, Command, CommandError, CommandResult, Reply};

use crate::{AudioOutput, VolumeChange, VolumeControl, controller::NO_OUTPUT};

/// Print or change the volume; bind the volume keys to `up`, `down` and `mute`
#[derive(Parser)]
enum Args {
    /// Print the level, from 0 to 100
    Get,
    /// Set the level
    Set {
        /// From 0 to 100
        #[arg(value_parser = percent)]
        level: u8,
    },
    /// Go one step up, and unmute
    Up,
    /// Go one step down
    Down,
    /// Mute if it is not muted, and unmute if it is
    Mute {
        /// `on` or `off`, to do only one of those
        #[arg(action = clap::ArgAction::Set, value_parser = BoolishValueParser::new(), hide_possible_values = true)]
        state: Option<bool>,
    },
    /// Print the speakers and headsets
    Outputs,
    /// Send the sound to one of them
    Output { id: String },
}

fn percent(text: &str) -> Result<u8, &'static str> {
    let level = text.strip_suffix('%').unwrap_or(text).parse().ok();
    // "+5" would otherwise be taken as 5.
    level.filter(|it| *it <= 100 && !text.starts_with('+')).ok_or("expected a level from 0 to 100")
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct VolumeCommand {
    #[shaku(inject)]
    volume: Arc<dyn VolumeControl>,
}

#[async_trait]
impl Command for VolumeCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let change = match call.args()? {
            Args::Outputs => return Ok(Reply::table(&self.volume.outputs().borrow(), row)),
            Args::Output { id } => {
                return Ok(self.volume.set_output(&id).await.map(|()| Reply::done())?);
            }
            Args::Get => None,
            Args::Set { level } => Some(VolumeChange::Set(level)),
            Args::Up => Some(VolumeChange::Up),
            Args::Down => Some(VolumeChange::Down),
            Args::Mute { state } => {
                Some(state.map_or(VolumeChange::ToggleMute, VolumeChange::Mute))
            }
        };
        let output = match change {
            Some(change) => self.volume.change(change).await?,
            None => self.volume.model().borrow().output.ok_or(CommandError::failed(NO_OUTPUT))?,
        };
        let muted = if output.muted { " (muted)" } else { "" };
        let boost = if output.boost > 0 { format!(" (+{})", output.boost) } else { String::new() };
        Ok(Reply::new(format!("{}{boost}{muted}", output.level), output))
    }
}

fn row(output: &AudioOutput) -> [String; 3] {
    let mark = if output.default { "default" } else { "" };
    [output.id.clone(), output.name.clone(), mark.to_owned()]
}
