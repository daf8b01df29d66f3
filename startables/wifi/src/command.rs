//! `sysui wifi`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Changes, Command, CommandResult, Reply};

use crate::{
    Networks,
    controller::Change,
    model::{Join, Network},
};

/// List, join and forget Wi-Fi networks
#[derive(Parser)]
enum Args {
    /// Print the networks in range and the saved ones, the strongest first
    List,
    /// Join a network; a passphrase that it needs is read from stdin
    Connect {
        ssid: String,
        /// It does not announce its name; an empty line says that it is open
        #[arg(long)]
        hidden: bool,
    },
    /// Leave the network, which stays saved
    Disconnect,
    /// Delete a saved network
    Forget { ssid: String },
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct WifiCommand {
    #[shaku(inject)]
    networks: Arc<Networks>,
}

#[async_trait]
impl Command for WifiCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let change = match call.args()? {
            Args::List => return Ok(Reply::table(&self.networks.list(&Changes::default()), row)),
            Args::Connect { ssid, hidden } => {
                let mut passphrase = None;
                if hidden || self.networks.find(&ssid)?.needs_passphrase() {
                    let typed = call.console().read_secret("Passphrase").await?;
                    passphrase = Some(typed).filter(|typed| !hidden || !typed.is_empty());
                }
                Change::Join(Join { ssid, passphrase, is_hidden: hidden })
            }
            Args::Disconnect => Change::Disconnect,
            Args::Forget { ssid } => Change::Forget(ssid),
        };
        Ok(self.networks.request(change).await?.into())
    }
}

fn row(network: &Network) -> [String; 4] {
    let signal = if network.in_range { format!("{}/4", network.level) } else { "-".to_owned() };
    let security = if network.secured { "secured" } else { "" };
    let standing = match (network.connected, network.known) {
        (true, _) => "connected",
        (false, true) => "saved",
        (false, false) => "",
    };
    [network.ssid.clone(), signal, security.to_owned(), standing.to_owned()]
}
