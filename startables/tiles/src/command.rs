//! `sysui tiles`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Command, CommandResult, Reply};

use crate::{ListedTile, Press, Pressed, TileHost};

/// List, edit and click the Quick Settings tiles
#[derive(Parser)]
enum Args {
    /// Print the user's tiles
    List {
        /// Print the tiles that could be added instead
        #[arg(long)]
        available: bool,
    },
    /// Add a tile
    Add {
        spec: String,
        /// Counted from 0; without it, or with -1, the tile goes last
        #[arg(allow_negative_numbers = true, value_parser = clap::value_parser!(i64).range(-1..))]
        position: Option<i64>,
    },
    /// Remove a tile
    Remove { spec: String },
    /// Move a tile
    Move {
        spec: String,
        /// Counted from 0
        position: usize,
    },
    /// Tap a tile
    Click { spec: String },
    /// Press a tile and hold
    LongClick { spec: String },
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct TilesCommand {
    #[shaku(inject)]
    host: Arc<dyn TileHost>,
}

#[async_trait]
impl Command for TilesCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let mut reply = Reply::done();
        match call.args()? {
            Args::List { available } => {
                let model = self.host.model().borrow().clone();
                reply = Reply::table(if available { &model.available } else { &model.tiles }, row);
            }
            Args::Add { spec, position } => {
                if !self.host.add(&spec, position.and_then(|it| it.try_into().ok())).await? {
                    reply.text = format!("`{spec}` is already on the list");
                }
            }
            Args::Remove { spec } => self.host.remove(&spec).await?,
            Args::Move { spec, position } => self.host.move_to(&spec, position).await?,
            Args::Click { spec } => reply = self.press(&spec, Press::Click).await?,
            Args::LongClick { spec } => reply = self.press(&spec, Press::LongClick).await?,
        }
        Ok(reply)
    }
}

impl TilesCommand {
    async fn press(&self, spec: &str, press: Press) -> CommandResult {
        Ok(match self.host.press(spec, press).await? {
            Pressed::Done => Reply::done(),
            Pressed::AwaitsUnlock => sysui_lock::awaits_unlock(),
        })
    }
}

fn row(ListedTile { spec, model }: &ListedTile) -> [String; 4] {
    [
        spec.clone(),
        model.state.to_string(),
        model.label.clone(),
        model.subtitle.clone().unwrap_or_default(),
    ]
}
