//! `sysui bluetooth`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Changes, Command, CommandResult, Reply};

use crate::{
    Devices,
    model::{Change, Device},
};

/// List, pair and connect Bluetooth devices
#[derive(Parser)]
enum Args {
    /// Print the paired devices, and those that were lately found
    List,
    /// Turn Bluetooth on, search for a while, and print the devices
    Scan,
    /// Pair and connect; any code is asked for on the screen
    Pair { address: String },
    /// Connect a paired device
    Connect { address: String },
    /// Disconnect a device, which stays paired
    Disconnect { address: String },
    /// Undo a pairing
    Forget { address: String },
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct BluetoothCommand {
    #[shaku(inject)]
    devices: Arc<Devices>,
}

#[async_trait]
impl Command for BluetoothCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let list = || Reply::table(&self.devices.list(&Changes::default()), row);
        let (change, address) = match call.args()? {
            Args::List => return Ok(list()),
            Args::Scan => return Ok(self.devices.search().await.map(|()| list())?),
            Args::Pair { address } => (Change::Pair, address),
            Args::Connect { address } => (Change::Connect, address),
            Args::Disconnect { address } => (Change::Disconnect, address),
            Args::Forget { address } => (Change::Forget, address),
        };
        Ok(self.devices.request(change, &address).await?.into())
    }
}

fn row(device: &Device) -> [String; 4] {
    let word = |holds: bool, word: &str| if holds { word.to_owned() } else { String::new() };
    [
        device.address.clone(),
        device.name.clone(),
        word(device.paired, "paired"),
        word(device.connected, "connected"),
    ]
}
