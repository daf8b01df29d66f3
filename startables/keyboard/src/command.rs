//! `sysui keyboard`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Command, CommandResult, Reply};

use crate::KeyboardSwitch;

/// Bring the on-screen keyboard up, or put it away
#[derive(Parser)]
enum Args {
    /// Run the keyboard that the config names, and wait until it is up
    Show,
    /// End it, and wait until it is gone
    Hide,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct KeyboardCommand {
    #[shaku(inject)]
    switch: Arc<KeyboardSwitch>,
}

#[async_trait]
impl Command for KeyboardCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let shown = matches!(call.args()?, Args::Show);
        self.switch.set_shown(shown).await?;
        Ok(Reply::done())
    }
}
