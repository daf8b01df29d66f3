//! Bluetooth, from BlueZ.

use async_trait::async_trait;
use sysui_platform::{Bluetooth, BluetoothState, DeviceError};
use tokio::sync::watch;

use super::Radios;
use crate::{
    confirm,
    dbus::{Daemon, Objects, Source},
};

const ADAPTER: &str = "org.bluez.Adapter1";
const DEVICE: &str = "org.bluez.Device1";

pub(super) const BLUEZ: Daemon = Daemon {
    title: "BlueZ",
    name: "org.bluez",
    source: Source::Manager { path: "/", interfaces: &[ADAPTER, DEVICE] },
    activate: false,
};

/// Several adapters count as one, which is on if any is.
pub(super) fn state(objects: &Objects) -> Option<BluetoothState> {
    objects.first(ADAPTER)?;
    let names = objects.all(DEVICE).filter(|device| device.is("Connected")).map(|device| {
        let name = ["Alias", "Name", "Address"].iter().find_map(|key| device.get(key));
        name.unwrap_or("").to_owned()
    });
    Some(BluetoothState::new(objects.all(ADAPTER).any(|it| it.is("Powered")), names.collect()))
}

#[async_trait]
impl Bluetooth for Radios {
    fn state(&self) -> watch::Receiver<Option<BluetoothState>> {
        self.bluetooth.subscribe()
    }

    async fn set_enabled(&self, enabled: bool) -> Result<(), DeviceError> {
        let mirror = &self.bluez;
        let adapters: Vec<_> =
            mirror.peek(|it| it.all(ADAPTER).map(|it| it.path.to_owned()).collect());
        if adapters.is_empty() {
            return Err(DeviceError::new("there is no Bluetooth adapter"));
        }
        for adapter in adapters {
            mirror.set(&adapter, (ADAPTER, "Powered"), enabled).await?;
        }
        let shows =
            |it: &Option<BluetoothState>| it.as_ref().is_some_and(|it| it.enabled == enabled);
        confirm("Bluetooth", &self.bluetooth, shows).await
    }
}
