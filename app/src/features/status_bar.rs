//! The status bar.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Component;
use sysui_command_queue::{QueueCallback, QueuedCommand};
use sysui_core::{Binder, CommandResult, Module, Reply};
use sysui_status_bar::StatusBarModule;

use super::Screen;

/// The status bar: the startable `status-bar`, its icons and its window.
pub struct StatusBar;

impl Module for StatusBar {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        binder.include(StatusBarModule);
        binder.contribute::<SlotLister>("status-bar");
        #[cfg(feature = "display")]
        crate::views::bars::contribute_status_bar(binder);
    }
}

#[derive(Component)]
#[shaku(interface = QueueCallback)]
struct SlotLister {
    #[shaku(inject)]
    status_bar: Arc<dyn sysui_status_bar::StatusBar>,
}

#[async_trait]
impl QueueCallback for SlotLister {
    async fn handle(&self, command: &QueuedCommand) -> Option<CommandResult> {
        (*command == QueuedCommand::GetStatusIcons)
            .then(|| Ok(Reply::table(&self.status_bar.slots(), |slot| [slot.clone()])))
    }
}
