//! `sysui network`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Command, CommandResult, Reply, text::printable};
use sysui_lock::{DeviceLock, Performed, Purpose};

use crate::{CheckedNetwork, NetworkValidation};

/// See whether the network reaches the internet, or sign in to it
#[derive(Parser)]
enum Args {
    /// Print the default network, the verdict on it and the reason
    Status,
    /// Check the network again
    Recheck,
    /// Open the captive portal's page in the browser
    SignIn,
    /// Take a portal or a partial network as it is
    Accept,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct NetworkCommand {
    #[shaku(inject)]
    validation: Arc<dyn NetworkValidation>,
    #[shaku(inject)]
    lock: Arc<dyn DeviceLock>,
}

#[async_trait]
impl Command for NetworkCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        match call.args()? {
            Args::Status => {}
            Args::Recheck => self.validation.recheck().await?,
            Args::SignIn => {
                let validation = self.validation.clone();
                let opened = self
                    .lock
                    .when_unlocked_for(Purpose::message("network-unlocking-signs-in"), async move {
                        validation.sign_in()
                    })
                    .await
                    .transpose()?;
                return Ok(opened.map_or(Performed::AwaitsUnlock, |()| Performed::Done).into());
            }
            Args::Accept => return Ok(self.validation.accept().map(|()| Reply::done())?),
        }
        let network = self.validation.state().borrow().clone();
        Ok(Reply::new(network.as_ref().map_or("offline".to_owned(), describe), network))
    }
}

fn describe(CheckedNetwork { id, transport, verdict, reason, .. }: &CheckedNetwork) -> String {
    let summary = format!("({transport:?}): {verdict:?}").to_lowercase();
    printable(&format!("{id} {summary}, because {reason}"))
}
