//! The battery from UPower, and the battery saver from the power profiles.

use async_trait::async_trait;
use sysui_core::{Changes, Publish};
use sysui_platform::{Battery, BatteryState, DeviceError, PowerSaver, Switch};
use tokio::sync::watch;

use crate::{
    dbus::{Daemon, Objects, Source},
    system::{System, confirm},
};

const DEVICE: &str = "org.freedesktop.UPower.Device";

pub(crate) const UPOWER: Daemon = Daemon {
    title: "UPower",
    name: "org.freedesktop.UPower",
    source: Source::Single {
        path: "/org/freedesktop/UPower/devices/DisplayDevice",
        interface: DEVICE,
    },
    activate: true,
};

/// The daemon's new name and its old one. Each is also the name of its interface.
pub(crate) const PROFILES: [Daemon; 2] = [
    profiles("org.freedesktop.UPower.PowerProfiles", "/org/freedesktop/UPower/PowerProfiles"),
    profiles("net.hadess.PowerProfiles", "/net/hadess/PowerProfiles"),
];

const fn profiles(name: &'static str, path: &'static str) -> Daemon {
    let source = Source::Single { path, interface: name };
    Daemon { title: "the power profiles daemon", name, source, activate: true }
}

/// Charging, full, and held at a charge limit.
const PLUGGED: [u32; 3] = [1, 4, 5];
const SAVER: &str = "power-saver";

pub(crate) fn update(system: &System, changes: &Changes) {
    system.devices.battery.publish(system.mirror(&UPOWER).read(changes, battery));
    system.devices.power_saver.publish(PROFILES.iter().find_map(|daemon| {
        let is_saving =
            |it: &Objects| Some(it.first(daemon.name)?.get::<&str>("ActiveProfile")? == SAVER);
        system.mirror(daemon).read(changes, is_saving)
    }));
}

fn battery(objects: &Objects) -> Option<BatteryState> {
    let device = objects.first(DEVICE).filter(|it| it.is("IsPresent"))?;
    let percent = device.get::<f64>("Percentage").filter(|it| it.is_finite())?;
    let plugged = device.get("State").is_some_and(|state| PLUGGED.contains(&state));
    Some(BatteryState::new(percent.round() as u8, plugged))
}

impl Battery for System {
    fn state(&self) -> watch::Receiver<Option<BatteryState>> {
        self.devices.battery.subscribe()
    }
}

#[async_trait]
impl Switch<PowerSaver> for System {
    fn state(&self) -> watch::Receiver<Option<bool>> {
        self.devices.power_saver.subscribe()
    }

    async fn set(&self, on: bool) -> Result<(), DeviceError> {
        let running = PROFILES.iter().find_map(|daemon| {
            Some((
                daemon,
                self.mirror(daemon).peek(|it| Some(it.first(daemon.name)?.path.to_owned()))?,
            ))
        });
        let (daemon, path) =
            running.ok_or_else(|| DeviceError::new("no power profiles daemon is running"))?;
        let profile = if on { SAVER } else { "balanced" };
        self.mirror(daemon).set(&path, (daemon.name, "ActiveProfile"), profile).await?;
        confirm("the power profile", &self.devices.power_saver, |it| *it == Some(on)).await
    }
}
