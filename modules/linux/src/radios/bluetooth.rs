//! Bluetooth, from BlueZ.

use async_trait::async_trait;
use sysui_platform::{Bluetooth, BluetoothState, DeviceError};
use tokio::{sync::watch, time::sleep};

use super::{Radios, rfkill::KillSwitch};
use crate::{
    confirm,
    dbus::{Daemon, Objects, Runs, Source},
    reconnect::pause,
    try_each,
};

/// The interface of an adapter.
pub const ADAPTER: &str = "org.bluez.Adapter1";
/// The interface of another device.
pub const DEVICE: &str = "org.bluez.Device1";

/// The daemon.
pub const BLUEZ: Daemon = Daemon {
    title: "BlueZ",
    name: "org.bluez",
    source: Source::Manager { path: "/", interfaces: &[ADAPTER, DEVICE] },
    runs: Runs::WithTheSystem,
};

/// BlueZ refuses until it has heard of the unblocking, and while it then powers up by itself.
const TRIES_AFTER_UNBLOCKING: u32 = 7;

/// Several adapters count as one, which is on if any is.
pub(super) fn state(objects: &Objects) -> Option<BluetoothState> {
    objects.first(ADAPTER)?;
    let names = objects.all(DEVICE).filter(|device| device.is("Connected")).map(|device| {
        let name = ["Alias", "Name", "Address"].iter().find_map(|key| device.get(key));
        name.unwrap_or("").to_owned()
    });
    Some(BluetoothState::new(objects.all(ADAPTER).any(|it| it.is("Powered")), names.collect()))
}

pub(super) fn adapters(objects: &Objects) -> Vec<String> {
    objects.all(ADAPTER).map(|adapter| adapter.path.to_owned()).collect()
}

impl Radios {
    async fn turn_bluetooth_on(&self) -> Result<(), DeviceError> {
        let switches = KillSwitch::all(&self.config.get().sysfs);
        let mut tries = 1;
        for switch in switches.iter().filter(|switch| switch.is_soft_blocked) {
            let stuck = |error| format!("Bluetooth is blocked, and rfkill refused: {error}");
            switch.set_blocked(false).map_err(|error| DeviceError::new(stuck(error)))?;
            tries = TRIES_AFTER_UNBLOCKING;
        }
        let mut outcome = self.power_adapters(true).await;
        if outcome.is_err() && switches.iter().any(|switch| switch.is_hard_blocked) {
            return Err(DeviceError::new("a hardware switch keeps Bluetooth off"));
        }
        for failures in 1..tries {
            if outcome.is_ok() {
                break;
            }
            sleep(pause(failures)).await;
            outcome = self.power_adapters(true).await;
        }
        outcome
    }

    pub(super) async fn power_adapters(&self, on: bool) -> Result<(), DeviceError> {
        let adapters = self.bluez.peek(adapters);
        if adapters.is_empty() {
            return Err(DeviceError::new("there is no Bluetooth adapter"));
        }
        let power =
            adapters.iter().map(|adapter| self.bluez.set(adapter, (ADAPTER, "Powered"), on));
        try_each(power.collect()).await?;
        self.confirm_bluetooth(on).await
    }

    pub(super) async fn confirm_bluetooth(&self, on: bool) -> Result<(), DeviceError> {
        let shows = |state: &Option<BluetoothState>| {
            state.as_ref().is_some_and(|state| state.enabled == on)
        };
        confirm("Bluetooth", &self.bluetooth, shows).await
    }

    /// A block keeps BlueZ from powering an adapter up, also at the next boot. Returns whether any
    /// switch has changed.
    pub(super) fn block_adapters(&self, blocked: bool) -> bool {
        let mut switches = KillSwitch::all(&self.config.get().sysfs);
        switches.retain(|switch| switch.is_an_adapters && switch.is_soft_blocked != blocked);
        switches.retain(|switch| {
            let set = switch.set_blocked(blocked);
            set.inspect_err(|error| tracing::info!("cannot use rfkill: {error}")).is_ok()
        });
        !switches.is_empty()
    }
}

#[async_trait]
impl Bluetooth for Radios {
    fn state(&self) -> watch::Receiver<Option<BluetoothState>> {
        self.bluetooth.subscribe()
    }

    async fn set_enabled(&self, enabled: bool) -> Result<(), DeviceError> {
        self.note_bluetooth_choice(enabled).await?;
        if enabled { self.turn_bluetooth_on().await } else { self.power_adapters(false).await }
    }
}
