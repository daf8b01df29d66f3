//! Answers `sysui statusbar get-status-icons`.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Component;
use sysui_command_queue::{QueueCallback, QueuedCommand};
use sysui_core::{CommandResult, Reply};

use crate::StatusBar;

#[derive(Component)]
#[shaku(interface = QueueCallback)]
pub(crate) struct SlotLister {
    #[shaku(inject)]
    status_bar: Arc<dyn StatusBar>,
}

#[async_trait]
impl QueueCallback for SlotLister {
    async fn handle(&self, command: &QueuedCommand) -> Option<CommandResult> {
        (*command == QueuedCommand::GetStatusIcons)
            .then(|| Ok(Reply::table(&self.status_bar.slots(), |slot| [slot.clone()])))
    }
}
