//! Modems from ModemManager, and their data switch from NetworkManager.

use async_trait::async_trait;
use sysui_platform::{DeviceError, Mobile, MobileState, NetworkType, Sim};
use tokio::sync::watch;

use super::{
    Radios, bars,
    network::{DEVICE, DEVICE_UP},
};
use crate::{
    confirm,
    dbus::{Daemon, Object, Objects, Source},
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
    activate: false,
};

const MODEM_REGISTERED: i32 = 8;
const MODEM_CONNECTED: i32 = 11;
const ROAMING: [u32; 3] = [5, 7, 10];
const EMERGENCY_ONLY: u32 = 8;
const DEVICE_TYPE_MODEM: u32 = 8;
const DEVICE_CONNECTING: u32 = 40;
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
    let technologies: u32 = modem.get("AccessTechnologies").unwrap_or(0);
    let fastest = TECHNOLOGIES.iter().find(|(bits, _)| technologies & bits != 0);
    let mut sim = Sim::new(id, network.and_then(|it| it.get("OperatorName")).unwrap_or(""));
    sim.emergency_only = registration == Some(EMERGENCY_ONLY);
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

#[async_trait]
impl Mobile for Radios {
    fn state(&self) -> watch::Receiver<Option<MobileState>> {
        self.mobile.subscribe()
    }

    async fn set_data_enabled(&self, enabled: bool) -> Result<(), DeviceError> {
        let mirror = &self.network_manager;
        let devices: Vec<_> = mirror
            .peek(|it| data_devices(it).map(|it| (it.path.to_owned(), is_in_use(it))).collect());
        if devices.is_empty() {
            return Err(DeviceError::new("NetworkManager has no modem"));
        }
        for (path, in_use) in devices {
            mirror.set(&path, (DEVICE, "Autoconnect"), enabled).await?;
            if in_use && !enabled {
                mirror.call(&path, (DEVICE, "Disconnect"), &()).await?;
            }
        }
        let shows =
            |it: &Option<MobileState>| it.as_ref().is_some_and(|it| it.data_enabled == enabled);
        confirm("mobile data", &self.mobile, shows).await
    }
}
