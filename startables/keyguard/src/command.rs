//! `sysui keyguard`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_command_queue::{CommandQueue, QueuedCommand};
use sysui_core::{Call, Command, CommandResult, Reply};

use crate::{Keyguard, KeyguardError};

/// Lock and unlock the device; a PIN is read from stdin, one a line
#[derive(Parser)]
enum Args {
    /// Put the lock screen up
    Lock,
    /// Unlock, with the PIN if there is one
    Unlock,
    /// Set a PIN: the old one first, if there is one, then the new one
    SetPin,
    /// Remove the PIN
    ClearPin,
    /// Hide the PIN pad, and forget what waited for the unlock
    Cancel,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct KeyguardCommand {
    #[shaku(inject)]
    keyguard: Arc<dyn Keyguard>,
    #[shaku(inject)]
    queue: Arc<CommandQueue>,
}

#[async_trait]
impl Command for KeyguardCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let locked = self.keyguard.state().borrow().locked;
        let secure = self.keyguard.model().borrow().secure;
        let args = call.args()?;
        let mut read = async |prompt, is_needed| match is_needed {
            true => call.console().read_secret(prompt).await.map(|line| line.trim().to_owned()),
            false => Ok(String::new()),
        };
        match args {
            Args::Lock => {
                self.keyguard.lock();
                self.queue.post(QueuedCommand::Collapse).await.ok();
                self.keyguard.confirmation().await?;
            }
            Args::Unlock if !locked => {}
            Args::Unlock => self.keyguard.enter_pin(&read("PIN", secure).await?).await?,
            Args::SetPin | Args::ClearPin if locked => return Err(KeyguardError::Locked.into()),
            Args::SetPin => {
                self.keyguard
                    .set_pin(&read("Old PIN", secure).await?, Some(&read("New PIN", true).await?))
                    .await?
            }
            Args::ClearPin => self.keyguard.set_pin(&read("PIN", secure).await?, None).await?,
            Args::Cancel => self.keyguard.cancel(),
        }
        Ok(Reply::done())
    }
}
