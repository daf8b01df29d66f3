//! `sysui tiles`, and the requests about tiles on the command queue.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use serde_json::json;
use sysui_command_queue::{QueueCallback, QueuedCommand};
use sysui_core::{Call, Command, CommandResult, Reply, binding};
use sysui_providers::in_words;

use crate::{ListedTile, Press, TileHost, provider::ProviderTiles};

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
    /// Tap the second target of a tile, which opens its details
    SecondaryClick { spec: String },
    /// Have a provider send its tile's state now
    RequestListening { spec: String },
    /// Ask the user to add a provider's tile, and wait for the answer
    RequestAdd { spec: String },
}

impl Args {
    fn spec(&self) -> Option<&str> {
        match self {
            Self::List { .. } => None,
            Self::Add { spec, .. }
            | Self::Remove { spec }
            | Self::Move { spec, .. }
            | Self::Click { spec }
            | Self::LongClick { spec }
            | Self::SecondaryClick { spec }
            | Self::RequestListening { spec }
            | Self::RequestAdd { spec } => Some(spec),
        }
    }
}

pub(crate) struct TilesCommand {
    host: Arc<dyn TileHost>,
    provided: Arc<ProviderTiles>,
}

binding!(TilesCommand = |it| TilesCommand { host: it.get(), provided: it.get() }, in SysUi);

#[async_trait]
impl Command for TilesCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        self.perform_settled(call.args()?).await
    }
}

#[async_trait]
impl QueueCallback for TilesCommand {
    async fn handle(&self, command: &QueuedCommand) -> Option<CommandResult> {
        let args = match command.clone() {
            QueuedCommand::AddTile(spec) => Args::Add { spec, position: Some(0) },
            QueuedCommand::RemoveTile(spec) => Args::Remove { spec },
            QueuedCommand::ClickTile(spec) => Args::Click { spec },
            QueuedCommand::CheckSupport => return Some(Ok(Reply::json(true))),
            _ => return None,
        };
        Some(self.perform_settled(args).await)
    }
}

impl TilesCommand {
    async fn perform_settled(&self, args: Args) -> CommandResult {
        let Some(spec) = args.spec() else {
            self.provided.settle(None).await;
            return self.perform(&args).await;
        };
        let outcome = self.perform(&args).await;
        self.provided.settle(Some(spec)).await;
        outcome
    }

    async fn perform(&self, args: &Args) -> CommandResult {
        let mut reply = Reply::done();
        match args {
            Args::List { available } => {
                let model = self.host.model().borrow().clone();
                reply = Reply::table(if *available { &model.available } else { &model.tiles }, row);
            }
            Args::Add { spec, position } => {
                if !self.host.add(spec, position.and_then(|it| it.try_into().ok())).await? {
                    reply.text = format!("`{spec}` is already on the list");
                }
            }
            Args::Remove { spec } => self.host.remove(spec).await?,
            Args::Move { spec, position } => self.host.move_to(spec, *position).await?,
            Args::Click { spec } => reply = self.press(spec, Press::Click).await?,
            Args::LongClick { spec } => reply = self.press(spec, Press::LongClick).await?,
            Args::SecondaryClick { spec } => {
                reply = self.press(spec, Press::SecondaryClick).await?
            }
            Args::RequestListening { spec } => self.provided.find(spec)?.request_listening()?,
            Args::RequestAdd { spec } => {
                let result = self.provided.find(spec)?.request_add(Default::default()).await;
                reply = Reply::new(in_words(result), json!({ "result": result }));
            }
        }
        Ok(reply)
    }

    async fn press(&self, spec: &str, press: Press) -> CommandResult {
        Ok(self.host.press(spec, press).await?.into())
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
