//! Requests to the bars and panels from anywhere in the shell, and the flags that disable them.

mod command;
mod disable;
mod queue;

use async_trait::async_trait;
pub use disable::{DisableFlags, DisableRequest};
pub use queue::CommandQueue;
use shaku::Interface;
use sysui_core::{Binder, CommandResult, Module};

/// A request on the [`CommandQueue`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum QueuedCommand {
    /// Open the shade.
    ExpandNotifications,
    /// Open the shade with the full Quick Settings.
    ExpandSettings,
    /// Close the shade and every other panel.
    Collapse,
    /// Open the shade if it is closed, and close it if it is open.
    TogglePanel,
    /// Put the tile with this spec at the front of the list.
    AddTile(String),
    /// Take the tile with this spec off the list.
    RemoveTile(String),
    /// Tap the tile with this spec.
    ClickTile(String),
    /// Say whether the device has Quick Settings.
    CheckSupport,
    /// List the status bar's slots.
    GetStatusIcons,
}

impl QueuedCommand {
    /// Whether a panel should go. Opening the shade counts, or it would open unseen beneath the panel.
    pub fn closes_panels(&self) -> bool {
        use QueuedCommand::{Collapse, ExpandNotifications, ExpandSettings, TogglePanel};
        matches!(self, Collapse | ExpandNotifications | ExpandSettings | TogglePanel)
    }
}

/// Takes requests from the [`CommandQueue`]. Contribute one, and it is offered every request in order.
#[async_trait]
pub trait QueueCallback: Interface {
    /// Acts on the request, or returns `None` if it is meant for others.
    async fn handle(&self, command: &QueuedCommand) -> Option<CommandResult>;
}

/// The startable `command-queue`, and the command `statusbar`.
pub struct CommandQueueModule;

impl Module for CommandQueueModule {
    fn configure(&self, binder: &mut Binder) {
        binder.service::<CommandQueue>("command-queue");
        binder.eager::<queue::Callbacks>();
        binder.contribute::<command::StatusBarCommand>("statusbar");
    }
}
