//! Modems from ModemManager, and their data switch from NetworkManager.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use sysui_platform::{DeviceError, Mobile, MobileState, NetworkType, Sim};
use sysui_settings::Setting;
use tokio::{sync::watch, time::timeout};
use zbus::ObjectPath;

use super::{
    Radios, bars,
    network::{DEVICE, DEVICE_UP, MANAGER, MANAGER_PATH},
};
use crate::{
    confirm,
    dbus::{Daemon, Object, Objects, Runs, Source},
    try_each,
};

const MODEM: &str = "org.freedesktop.ModemManager1.Modem";
const MODEM_3GPP: &str = "org.freedesktop.ModemManager1.Modem.Modem3gpp";

pub(super) const MODEM_MANAGER: Daemon = Daemon {
    title: "ModemManager",
    name: "org.freedesktop.ModemManager1",
    source: Source::Manager {
        path: "/org/freedesktop/ModemManager1",
        interfaces: &[MODEM, MODEM_3GPP],
    },
    runs: Runs::WithTheSystem,
};

/// NetworkManager forgets a device's `Autoconnect` with the device, so the shell remembers it.
const DATA_IS_OFF: Setting<bool> = Setting::global("mobile_data_off", || false).private();

const MODEM_REGISTERED: i32 = 8;
const MODEM_CONNECTED: i32 = 11;
const ROAMING: [u32; 3] = [5, 7, 10];
/// Emergency calls only, and attached only for the operator's own restricted services.
const EMERGENCY_ONLY: [u32; 2] = [8, 11];
/// A wildcard, not a list of every technology.
const ANY_TECHNOLOGY: u32 = u32::MAX;
const DEVICE_TYPE_MODEM: u32 = 8;
const DEVICE_DISCONNECTED: u32 = 30;
const DEVICE_CONNECTING: u32 = 40;
const DEVICE_HANGING_UP: u32 = 110;
const LONGEST_HANG_UP: Duration = Duration::from_secs(5);
const QUALITIES: [u32; 4] = [5, 30, 55, 80];

/// Bits of `AccessTechnologies`, the fastest first.
const TECHNOLOGIES: [(u32, NetworkType); 8] = [
    (1 << 15, NetworkType::Nr),
    (1 << 14 | 1 << 16 | 1 << 17, NetworkType::Lte),
    (1 << 9, NetworkType::HspaPlus),
    (0b111 << 6, NetworkType::Hspa),
    (1 << 5 | 0b111 << 11, NetworkType::Umts),
    (1 << 4, NetworkType::Edge),
    (1 << 10, NetworkType::OneX),
    (0b111 << 1, NetworkType::Gprs),
];

pub(super) fn state(modems: &Objects, network: &Objects) -> Option<MobileState> {
    modems.first(MODEM)?;
    let with_sim = modems.all(MODEM).zip(1..).filter(|(modem, _)| modem.link("Sim") != Some("/"));
    let sims = with_sim.map(|(modem, id)| sim(id, modem, modems.at(modem.path, MODEM_3GPP)));
    let allowed: Vec<_> = data_devices(network)
        .map(|it| is_in_use(it) || it.get("Autoconnect") != Some(false))
        .collect();
    let mut state = MobileState::new(sims.collect(), allowed.is_empty() || allowed.contains(&true));
    let connected = state.sims.iter().find(|sim| sim.data_connected);
    state.active_data = connected.map(|sim| sim.id).or(state.active_data);
    Some(state)
}

fn sim(id: u32, modem: Object, network: Option<Object>) -> Sim {
    let registration = network.and_then(|it| it.get("RegistrationState"));
    let technologies = modem.get("AccessTechnologies").filter(|&bits| bits != ANY_TECHNOLOGY);
    let technologies = technologies.unwrap_or(0);
    let fastest = TECHNOLOGIES.iter().find(|(bits, _)| technologies & bits != 0);
    let mut sim = Sim::new(id, network.and_then(|it| it.get("OperatorName")).unwrap_or(""));
    sim.emergency_only = registration.is_some_and(|state| EMERGENCY_ONLY.contains(&state));
    sim.in_service = modem.get("State") >= Some(MODEM_REGISTERED) && !sim.emergency_only;
    sim.roaming = registration.is_some_and(|it| ROAMING.contains(&it));
    sim.level = bars(modem.head("SignalQuality").unwrap_or(0), QUALITIES);
    sim.network_type = fastest.map_or(NetworkType::Unknown, |&(_, kind)| kind);
    sim.data_connected = modem.get("State") == Some(MODEM_CONNECTED);
    sim
}

fn data_devices(network: &Objects) -> impl Iterator<Item = Object<'_>> {
    network.all(DEVICE).filter(|device| device.get("DeviceType") == Some(DEVICE_TYPE_MODEM))
}

fn is_in_use(device: Object) -> bool {
    device.get("State").is_some_and(|state| (DEVICE_CONNECTING..=DEVICE_UP).contains(&state))
}

fn data_paths(network: &Objects) -> Vec<String> {
    data_devices(network).map(|device| device.path.to_owned()).collect()
}

impl Radios {
    /// While data is off, turns it off on each modem that appears, as all do after a reboot.
    pub(super) async fn keep_data_off(self: Arc<Self>) {
        let modems = |network: &Objects| Some((network.owner()?, data_paths(network)));
        let restore = || async {
            if self.settings.get(&DATA_IS_OFF) { self.switch_data(false).await } else { Ok(()) }
        };
        let insist = || self.troubles.insist("keep mobile data off", restore);
        self.network_manager.on_each(modems, insist).await
    }

    async fn switch_data(&self, on: bool) -> Result<(), DeviceError> {
        let paths = self.network_manager.peek(data_paths);
        try_each(paths.iter().map(|path| self.switch_data_of(path, on)).collect()).await
    }

    async fn switch_data_of(&self, path: &str, on: bool) -> Result<(), DeviceError> {
        let manager = &self.network_manager;
        manager.set(path, (DEVICE, "Autoconnect"), on).await?;
        let state = |network: &Objects| network.at(path, DEVICE)?.get("State");
        if on {
            let has_hung_up = manager.until(|network| state(network) != Some(DEVICE_HANGING_UP));
            let busy = |_| DeviceError::new("the modem is still disconnecting");
            timeout(LONGEST_HANG_UP, has_hung_up).await.map_err(busy)?;
        }
        match manager.peek(state).unwrap_or(0) {
            DEVICE_CONNECTING..=DEVICE_UP if !on => {
                manager.call(path, (DEVICE, "Disconnect"), &()).await.map(drop)
            }
            // `Disconnect` has kept the profile from connecting by itself. `/` means the best one.
            DEVICE_DISCONNECTED if on => {
                let device = ObjectPath::try_from(path).map_err(DeviceError::new)?;
                let arguments = (ObjectPath::default(), device, ObjectPath::default());
                let method = (MANAGER, "ActivateConnection");
                manager.call(MANAGER_PATH, method, &arguments).await.map(drop)
            }
            _ => Ok(()),
        }
    }
}

#[async_trait]
impl Mobile for Radios {
    fn state(&self) -> watch::Receiver<Option<MobileState>> {
        self.mobile.subscribe()
    }

    async fn set_data_enabled(&self, enabled: bool) -> Result<(), DeviceError> {
        if self.network_manager.peek(data_paths).is_empty() {
            return Err(DeviceError::new("NetworkManager has no modem"));
        }
        let switched = self.switch_data(enabled).await;
        // Data that is allowed again stays so, even if it has not connected yet.
        if enabled || switched.is_ok() {
            self.settings.put(&DATA_IS_OFF, !enabled).await.map_err(DeviceError::new)?;
        }
        switched?;
        let shows =
            |it: &Option<MobileState>| it.as_ref().is_some_and(|it| it.data_enabled == enabled);
        confirm("mobile data", &self.mobile, shows).await
    }
}
