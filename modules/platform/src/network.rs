//! Wi-Fi, Bluetooth, and the network that carries the device's traffic.

use async_trait::async_trait;
use serde::Serialize;
use shaku::Interface;
use sysui_core::binding;
use tokio::sync::watch;

use crate::DeviceError;

/// The Wi-Fi radio.
#[async_trait]
pub trait Wifi: Interface {
    /// `None` on a device without one.
    fn state(&self) -> watch::Receiver<Option<WifiState>>;

    /// Turns the radio on or off.
    async fn set_enabled(&self, enabled: bool) -> Result<(), DeviceError>;
}

binding!(dyn Wifi, in Global);

/// How the Wi-Fi radio is doing.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct WifiState {
    /// Whether the radio is on.
    pub enabled: bool,
    /// The network that it is connected to.
    pub network: Option<WifiNetwork>,
}

impl WifiState {
    /// A radio that is off is connected to nothing.
    pub fn new(enabled: bool, network: Option<WifiNetwork>) -> Self {
        Self { enabled, network: network.filter(|_| enabled) }
    }
}

/// A Wi-Fi network.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct WifiNetwork {
    /// Its name. Anyone can choose it, so it may hold any character.
    pub ssid: String,
    /// The signal, from 0 to 4.
    pub level: u8,
    /// The id of the SIM whose carrier runs this network. It is then drawn as that SIM's signal.
    pub carrier_merged: Option<u32>,
    /// Which way data is flowing, if the source says.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub activity: Option<DataActivity>,
}

/// Which way data is flowing over a network.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum DataActivity {
    /// To the device.
    In,
    /// From the device.
    Out,
    /// Both ways.
    #[value(name = "inout")]
    InOut,
}

impl WifiNetwork {
    /// A level above 4 counts as 4.
    pub fn new(ssid: impl Into<String>, level: u8) -> Self {
        Self { ssid: ssid.into(), level: level.min(4), carrier_merged: None, activity: None }
    }
}

/// The Bluetooth adapter.
#[async_trait]
pub trait Bluetooth: Interface {
    /// `None` on a device without one.
    fn state(&self) -> watch::Receiver<Option<BluetoothState>>;

    /// Turns the adapter on or off.
    async fn set_enabled(&self, enabled: bool) -> Result<(), DeviceError>;
}

binding!(dyn Bluetooth, in Global);

/// How the Bluetooth adapter is doing.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct BluetoothState {
    /// Whether the adapter is on.
    pub enabled: bool,
    /// The names of the connected devices.
    pub connected: Vec<String>,
}

impl BluetoothState {
    /// An adapter that is off is connected to nothing.
    pub fn new(enabled: bool, connected: Vec<String>) -> Self {
        Self { enabled, connected: if enabled { connected } else { Vec::new() } }
    }
}

/// The network that carries the device's traffic.
#[async_trait]
pub trait Connectivity: Interface {
    /// `None` while the device is offline.
    fn state(&self) -> watch::Receiver<Option<DefaultNetwork>>;

    /// Asks the platform to check the network again, if it checks at all.
    async fn recheck(&self) -> Result<(), DeviceError> {
        Ok(())
    }

    /// Leaves the network, and does not join it again unasked.
    async fn avoid(&self) -> Result<(), DeviceError> {
        Err(DeviceError::new("this device cannot leave a network"))
    }
}

binding!(dyn Connectivity, in Global);

/// The network that carries the device's traffic.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct DefaultNetwork {
    /// Differs from one connection to the next.
    pub id: String,
    /// What it runs over.
    pub transport: Transport,
    /// What the platform's own check found, or `None` if the platform does not check.
    pub verdict: Option<Verdict>,
    /// A page that leads to the sign-in, behind a captive portal.
    pub sign_in_url: Option<String>,
}

impl DefaultNetwork {
    /// A network with no page to sign in at.
    pub fn new(id: impl Into<String>, transport: Transport, verdict: Option<Verdict>) -> Self {
        Self { id: id.into(), transport, verdict, sign_in_url: None }
    }
}

/// What a network runs over.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Transport {
    /// Wi-Fi.
    #[default]
    Wifi,
    /// Mobile data.
    Mobile,
    /// A cable.
    Ethernet,
    /// Anything else, such as Bluetooth tethering.
    Other,
}

/// Whether a network reaches the internet.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// It does.
    Validated,
    /// A captive portal wants a sign-in first.
    Portal,
    /// Plain HTTP gets through, but HTTPS does not.
    Partial,
    /// It does not.
    Failed,
}
