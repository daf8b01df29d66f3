//! The devices that BlueZ's first adapter knows of.

mod agent;

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use sysui_core::{Binder, Changes, Module, text::shorten};
use sysui_linux::{
    dbus::{Mirror, Object, Objects, SystemBus},
    radios::bluetooth::{ADAPTER, BLUEZ, DEVICE},
};
use sysui_platform::DeviceError;
use tokio::time::timeout;
use zbus::OwnedObjectPath;

use crate::{
    device::DeviceSource,
    model::{Change, Device},
    questions::Questions,
};

const SEARCH_TIME: Duration = Duration::from_secs(10);
/// A device that is out of range is paged several times.
const LONGEST_CALL: Duration = Duration::from_secs(45);
const LONGEST_EFFECT: Duration = Duration::from_secs(3);
const LONGEST_NAME: usize = 100;

/// The beginnings of BlueZ's names for the kinds of device, and the icon of each.
const ICONS: [(&str, &str); 7] = [
    ("audio-head", "headphones"),
    ("audio", "speaker"),
    ("computer", "laptop"),
    ("input-gaming", "gamepad-2"),
    ("input-keyboard", "keyboard"),
    ("input-mouse", "mouse"),
    ("phone", "smartphone"),
];

pub(crate) struct LinuxDevices;

impl Module for LinuxDevices {
    fn configure(&self, binder: &mut Binder) {
        binder.bind_with::<dyn DeviceSource>(|inject| {
            Arc::new(BlueZ(inject.get::<SystemBus>().mirror(&BLUEZ)))
        });
    }
}

struct BlueZ(Arc<Mirror>);

fn known(objects: &Objects) -> impl Iterator<Item = Object<'_>> {
    let adapter = objects.first(ADAPTER).map(|adapter| adapter.path);
    objects.all(DEVICE).filter(move |device| device.link("Adapter") == adapter)
}

/// `None` for one that is not paired and has no name, such as a beacon.
fn describe(device: Object<'_>) -> Option<Device> {
    let paired = device.is("Paired");
    device.get::<&str>("Name").or(paired.then_some(""))?;
    let name = ["Alias", "Name", "Address"].iter().find_map(|key| device.get(key))?;
    let kind = device.get("Icon").unwrap_or("");
    Some(Device {
        address: device.get::<&str>("Address")?.to_owned(),
        name: shorten(name, LONGEST_NAME).into_owned(),
        paired,
        connected: device.is("Connected"),
        icon: ICONS
            .iter()
            .find(|(start, _)| kind.starts_with(start))
            .map_or("bluetooth", |(_, icon)| icon),
    })
}

impl BlueZ {
    fn adapter(&self) -> Result<String, DeviceError> {
        let path = self.0.peek(|objects| Some(objects.first(ADAPTER)?.path.to_owned()));
        path.ok_or_else(|| DeviceError::new("there is no Bluetooth adapter"))
    }

    async fn call(&self, device: &str, method: &str) -> Result<(), DeviceError> {
        self.0.call_within(LONGEST_CALL, device, (DEVICE, method), &()).await.map(drop)
    }
}

#[async_trait]
impl DeviceSource for BlueZ {
    fn devices(&self, changes: &Changes) -> Vec<Device> {
        self.0.read(changes, |objects| known(objects).filter_map(describe).collect())
    }

    async fn set_searching(&self, searching: bool) -> Result<(), DeviceError> {
        let method = if searching { "StartDiscovery" } else { "StopDiscovery" };
        self.0.call(&self.adapter()?, (ADAPTER, method), &()).await.map(drop)
    }

    fn search_time(&self) -> Duration {
        SEARCH_TIME
    }

    async fn apply(
        &self,
        change: Change,
        device: &Device,
        user: &Questions,
    ) -> Result<(), DeviceError> {
        let is_it = |other: &Object| other.get("Address") == Some(device.address.as_str());
        let path = self.0.peek(|objects| Some(known(objects).find(is_it)?.path.to_owned()));
        let path = path.ok_or_else(|| DeviceError::new("it is no longer in range"))?;
        let (flag, wanted) = match change {
            Change::Pair => {
                agent::pair(&self.0, &path, user).await?;
                // So that it can connect by itself later.
                self.0.set(&path, (DEVICE, "Trusted"), true).await?;
                // Many a device has nothing to connect to.
                self.call(&path, "Connect").await.ok();
                ("Paired", true)
            }
            Change::Connect => self.call(&path, "Connect").await.map(|()| ("Connected", true))?,
            Change::Disconnect => {
                self.call(&path, "Disconnect").await.map(|()| ("Connected", false))?
            }
            Change::Forget => {
                let device = OwnedObjectPath::try_from(path.clone()).map_err(DeviceError::new)?;
                self.0
                    .call_within(LONGEST_CALL, &self.adapter()?, (ADAPTER, "RemoveDevice"), &device)
                    .await?;
                ("Paired", false)
            }
        };
        let shows = |objects: &Objects| {
            objects.at(&path, DEVICE).is_some_and(|device| device.is(flag)) == wanted
        };
        timeout(LONGEST_EFFECT, self.0.until(shows)).await.ok();
        Ok(())
    }
}
