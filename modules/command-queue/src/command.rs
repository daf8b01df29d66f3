//! `sysui statusbar`.

use std::sync::{Arc, OnceLock};

use async_trait::async_trait;
use clap::{CommandFactory, Parser, ValueEnum, builder::BoolishValueParser};
use shaku::Component;
use sysui_core::{Call, Command, CommandError, CommandResult, Reply};

use crate::{CommandQueue, DisableFlags as Flags, DisableRequest, QueuedCommand};

/// Open and close the shade, and switch parts of the bars off
#[derive(Parser)]
enum Args {
    /// Open the shade
    ExpandNotifications,
    /// Open the shade with the full Quick Settings
    ExpandSettings,
    /// Close the shade and every other panel
    Collapse,
    /// Open or close the shade
    Toggle,
    /// Put a tile at the front: a spec, or PROVIDER/TILE
    AddTile { tile: String },
    /// Remove a tile
    RemoveTile { tile: String },
    /// Tap a tile
    ClickTile { tile: String },
    /// Print whether the device has Quick Settings
    CheckSupport,
    /// Print the status bar's slots
    GetStatusIcons,
    /// Switch off what would let the user leave a set-up wizard
    DisableForSetup {
        #[arg(action = clap::ArgAction::Set, value_parser = BoolishValueParser::new())]
        on: bool,
    },
    /// Switch off exactly these parts; `none` switches all back on
    SendDisableFlag { parts: Vec<Part> },
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    None,
    Back,
    Clock,
    Home,
    NotificationAlerts,
    NotificationIcons,
    QuickSettings,
    Recents,
    Search,
    StatusbarExpansion,
    SystemIcons,
}

impl From<Part> for Flags {
    fn from(part: Part) -> Self {
        match part {
            Part::None => Self::empty(),
            Part::Back => Self::BACK,
            Part::Clock => Self::CLOCK,
            Part::Home => Self::HOME,
            Part::NotificationAlerts => Self::NOTIFICATION_ALERTS,
            Part::NotificationIcons => Self::NOTIFICATION_ICONS,
            Part::QuickSettings => Self::QUICK_SETTINGS,
            Part::Recents => Self::RECENT,
            Part::Search => Self::SEARCH,
            Part::StatusbarExpansion => Self::EXPAND,
            Part::SystemIcons => Self::SYSTEM_INFO,
        }
    }
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct StatusBarCommand {
    #[shaku(inject)]
    queue: Arc<CommandQueue>,
    /// All callers of the command count as one client.
    #[shaku(force_default)]
    request: OnceLock<DisableRequest>,
}

#[async_trait]
impl Command for StatusBarCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let command = match call.args()? {
            Args::ExpandNotifications => QueuedCommand::ExpandNotifications,
            Args::ExpandSettings => QueuedCommand::ExpandSettings,
            Args::Collapse => QueuedCommand::Collapse,
            Args::Toggle => QueuedCommand::TogglePanel,
            Args::AddTile { tile } => QueuedCommand::AddTile(spec(tile)),
            Args::RemoveTile { tile } => QueuedCommand::RemoveTile(spec(tile)),
            Args::ClickTile { tile } => QueuedCommand::ClickTile(spec(tile)),
            Args::CheckSupport => QueuedCommand::CheckSupport,
            Args::GetStatusIcons => QueuedCommand::GetStatusIcons,
            Args::DisableForSetup { on: false } => return self.disable(Flags::empty()).await,
            Args::DisableForSetup { on: true } => {
                let ways_out = Flags::EXPAND | Flags::HOME | Flags::RECENT | Flags::SEARCH;
                return self.disable(ways_out | Flags::NOTIFICATION_ALERTS | Flags::CLOCK).await;
            }
            Args::SendDisableFlag { parts } => {
                return self.disable(parts.into_iter().map(Flags::from).collect()).await;
            }
        };
        let failed = |_| CommandError::failed("the command queue stopped; see `sysui status`");
        self.queue.post(command.clone()).await.map_err(failed)?.unwrap_or_else(|| match command {
            QueuedCommand::CheckSupport => Ok(Reply::json(false)),
            QueuedCommand::Collapse => Ok(Reply::done()),
            _ => Err(CommandError::failed("this device has no part that does that")),
        })
    }
}

impl StatusBarCommand {
    async fn disable(&self, flags: Flags) -> CommandResult {
        self.request.get_or_init(|| self.queue.disable(flags)).set(flags);
        if flags.contains(Flags::EXPAND) {
            // The shade closes of its own accord; this waits until it has.
            self.queue.post(QueuedCommand::Collapse).await.ok();
        }
        Ok(Reply::done())
    }
}

fn spec(tile: String) -> String {
    if tile.contains('/') && !tile.starts_with("custom(") {
        format!("custom({tile})")
    } else {
        tile
    }
}
