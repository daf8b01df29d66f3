//! `sysui media`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Changes, Command, CommandResult, Reply};

use crate::{
    MediaControls,
    model::{Control, Player},
};

/// List and control the players; with no name, a command is for the one that has the card
#[derive(Parser)]
enum Args {
    /// Print each player and what it plays
    List,
    /// Go on playing
    Play { player: Option<String> },
    /// Pause
    Pause { player: Option<String> },
    /// Go to the next track
    Next { player: Option<String> },
    /// Go to the track before
    Previous { player: Option<String> },
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct MediaCommand {
    #[shaku(inject)]
    media: Arc<MediaControls>,
}

#[async_trait]
impl Command for MediaCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let (control, player) = match call.args()? {
            Args::List => return Ok(Reply::table(&self.media.list(&Changes::default()), row)),
            Args::Play { player } => (Control::Play, player),
            Args::Pause { player } => (Control::Pause, player),
            Args::Next { player } => (Control::Next, player),
            Args::Previous { player } => (Control::Previous, player),
        };
        self.media.send(player.as_deref(), control).await?;
        Ok(Reply::done())
    }
}

fn row(player: &Player) -> [String; 4] {
    let state = if player.playing { "playing" } else { "paused" };
    [player.player.clone(), state.to_owned(), player.title.clone(), player.artist.clone()]
}
