//! Wi-Fi and the default network, from NetworkManager.
#![expect(missing_docs, reason = "the constants are NetworkManager's own names")]

use std::time::Duration;

use async_trait::async_trait;
use sysui_platform::{
    Connectivity, DefaultNetwork, DeviceError, Transport, Verdict, Wifi, WifiNetwork, WifiState,
};
use tokio::sync::watch;
use zbus::ObjectPath;

use super::{Radios, bars};
use crate::{
    confirm,
    dbus::{Daemon, Object, Objects, Runs, Source},
};

pub const MANAGER: &str = "org.freedesktop.NetworkManager";
pub const MANAGER_PATH: &str = "/org/freedesktop/NetworkManager";
pub const DEVICE: &str = "org.freedesktop.NetworkManager.Device";
pub const WIRELESS: &str = "org.freedesktop.NetworkManager.Device.Wireless";
pub const ACCESS_POINT: &str = "org.freedesktop.NetworkManager.AccessPoint";
pub const ACTIVE: &str = "org.freedesktop.NetworkManager.Connection.Active";
pub const PROFILE: &str = "org.freedesktop.NetworkManager.Settings.Connection";
const IP4: &str = "org.freedesktop.NetworkManager.IP4Config";
const IP6: &str = "org.freedesktop.NetworkManager.IP6Config";

pub const NETWORK_MANAGER: Daemon = Daemon {
    title: "NetworkManager",
    name: MANAGER,
    source: Source::Manager {
        path: "/org/freedesktop",
        interfaces: &[MANAGER, DEVICE, WIRELESS, ACCESS_POINT, ACTIVE, PROFILE, IP4, IP6],
    },
    runs: Runs::WithTheSystem,
};

pub const DEVICE_UNMANAGED: u32 = 10;
pub(super) const DEVICE_UP: u32 = 100;
pub const CONNECTION_UP: u32 = 2;
const MODE_HOTSPOT: u32 = 3;
/// Android's -88, -77, -66 and -55 dBm, where 0% is -100 dBm and 100% is -40 dBm.
const STRENGTHS: [u32; 4] = [20, 39, 57, 75];
/// A check of a network that drops packets ends only at NetworkManager's own time-out.
const LONGEST_CHECK: Duration = Duration::from_secs(30);

pub(super) fn wifi(objects: &Objects) -> Option<WifiState> {
    let manager = objects.first(MANAGER)?;
    let mut radios = objects
        .all(WIRELESS)
        .filter_map(|radio| Some((radio, objects.at(radio.path, DEVICE)?)))
        .filter(|(_, device)| device.get("State") != Some(DEVICE_UNMANAGED))
        .peekable();
    radios.peek()?;
    let network = radios.find_map(|(radio, device)| joined(objects, radio, device));
    let switches = ["WirelessEnabled", "WirelessHardwareEnabled"];
    Some(WifiState::new(switches.iter().all(|it| manager.get(it) != Some(false)), network))
}

fn joined(objects: &Objects, radio: Object, device: Object) -> Option<WifiNetwork> {
    if device.get("State") != Some(DEVICE_UP) || radio.get("Mode") == Some(MODE_HOTSPOT) {
        return None;
    }
    let first_joined =
        || objects.at(device.link("ActiveConnection")?, ACTIVE)?.link("SpecificObject");
    let point = objects.at(radio.link("ActiveAccessPoint").or_else(first_joined)?, ACCESS_POINT)?;
    Some(network_of(point))
}

/// An access point's name and signal.
pub fn network_of(point: Object) -> WifiNetwork {
    let level = bars(point.get::<u8>("Strength").unwrap_or(0).into(), STRENGTHS);
    WifiNetwork::new(String::from_utf8_lossy(&point.bytes("Ssid").unwrap_or_default()), level)
}

pub(super) fn default_network(objects: &Objects) -> Option<DefaultNetwork> {
    let (manager, connection) = (objects.first(MANAGER)?, default_connection(objects)?);
    let number = connection.path.rsplit('/').next()?;
    let id = format!("{} #{number}", connection.get("Id").unwrap_or("connection"));
    // With its check off, NetworkManager calls every network with a route "full".
    let checks = manager.get("ConnectivityCheckEnabled") != Some(false);
    let verdict = manager.get("Connectivity").filter(|_| checks).and_then(verdict);
    let mut network = DefaultNetwork::new(id, transport(connection), verdict);
    // A portal redirects the check's own URL to its sign-in page.
    let url = manager.get("ConnectivityCheckUri").filter(|_| verdict == Some(Verdict::Portal));
    network.sign_in_url = url.map(str::to_owned);
    Some(network)
}

/// The primary connection, or for a VPN the one that it runs over.
fn default_connection(objects: &Objects) -> Option<Object<'_>> {
    let up = || objects.all(ACTIVE).filter(|it| it.get("State") == Some(CONNECTION_UP));
    let primary = match objects.first(MANAGER)?.link("PrimaryConnection") {
        Some(path) => objects.at(path, ACTIVE),
        None => up().find(|it| it.is("Default")),
    }?;
    let is_tunnel = matches!(primary.get("Type"), Some("vpn" | "wireguard" | "tun"));
    let carriers = [Transport::Ethernet, Transport::Wifi, Transport::Mobile];
    // A bridge for containers is as much "Ethernet" as a cable is, but it leads nowhere.
    let leads_out = |connection: &Object| {
        transport(*connection) != Transport::Ethernet || has_gateway(objects, *connection)
    };
    let carrier = carriers.iter().find_map(|&wanted| {
        up().filter(leads_out).find(|&connection| transport(connection) == wanted)
    });
    Some(carrier.filter(|_| is_tunnel).unwrap_or(primary))
}

fn has_gateway(objects: &Objects, connection: Object) -> bool {
    let gateway = |(key, interface)| objects.at(connection.link(key)?, interface)?.get("Gateway");
    let mut gateways = [("Ip4Config", IP4), ("Ip6Config", IP6)].into_iter().filter_map(gateway);
    gateways.any(|address: &str| !address.is_empty())
}

fn transport(connection: Object) -> Transport {
    match connection.get("Type").unwrap_or("") {
        "802-11-wireless" => Transport::Wifi,
        "gsm" | "cdma" => Transport::Mobile,
        "802-3-ethernet" | "veth" | "vlan" | "bond" | "bridge" | "pppoe" => Transport::Ethernet,
        _ => Transport::Other,
    }
}

fn verdict(connectivity: u32) -> Option<Verdict> {
    match connectivity {
        1 | 3 => Some(Verdict::Failed),
        2 => Some(Verdict::Portal),
        4 => Some(Verdict::Validated),
        _ => None,
    }
}

#[async_trait]
impl Wifi for Radios {
    fn state(&self) -> watch::Receiver<Option<WifiState>> {
        self.wifi.subscribe()
    }

    async fn set_enabled(&self, enabled: bool) -> Result<(), DeviceError> {
        let mirror = &self.network_manager;
        let hardware = mirror.peek(|it| it.first(MANAGER)?.get("WirelessHardwareEnabled"));
        if enabled && hardware == Some(false) {
            return Err(DeviceError::new("a hardware switch keeps Wi-Fi off"));
        }
        mirror.set(MANAGER_PATH, (MANAGER, "WirelessEnabled"), enabled).await?;
        let shows = |it: &Option<WifiState>| it.as_ref().is_some_and(|it| it.enabled == enabled);
        confirm("Wi-Fi", &self.wifi, shows).await
    }
}

#[async_trait]
impl Connectivity for Radios {
    fn state(&self) -> watch::Receiver<Option<DefaultNetwork>> {
        self.network.subscribe()
    }

    async fn recheck(&self) -> Result<(), DeviceError> {
        let method = (MANAGER, "CheckConnectivity");
        let answer =
            self.network_manager.call_within(LONGEST_CHECK, MANAGER_PATH, method, &()).await?;
        let found = answer.body().deserialize().ok().and_then(verdict);
        let shows = |it: &Option<DefaultNetwork>| {
            it.as_ref().is_none_or(|it| it.verdict.is_none() || it.verdict == found)
        };
        // A later check may have overtaken this one, which is no failure.
        confirm("the verdict", &self.network, shows).await.ok();
        Ok(())
    }

    async fn avoid(&self) -> Result<(), DeviceError> {
        let mirror = &self.network_manager;
        let left = self.network.borrow().as_ref().map(|it| it.id.clone());
        let path =
            mirror.peek(|it| ObjectPath::try_from(default_connection(it)?.path.to_owned()).ok());
        let path = path.ok_or_else(|| DeviceError::new("the device is offline"))?;
        mirror.call(MANAGER_PATH, (MANAGER, "DeactivateConnection"), &path).await?;
        let shows = |it: &Option<DefaultNetwork>| it.as_ref().map(|it| &it.id) != left.as_ref();
        confirm("the default network", &self.network, shows).await
    }
}
