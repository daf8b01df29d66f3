//! Modems and their SIMs.

use async_trait::async_trait;
use serde::Serialize;
use shaku::Interface;
use sysui_core::binding;
use tokio::sync::watch;

use crate::{DataActivity, DeviceError};

/// The device's modems.
#[async_trait]
pub trait Mobile: Interface {
    /// `None` on a device without one.
    fn state(&self) -> watch::Receiver<Option<MobileState>>;

    /// Turns mobile data on or off.
    async fn set_data_enabled(&self, enabled: bool) -> Result<(), DeviceError>;
}

binding!(dyn Mobile, in Global);

/// How the modems are doing.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct MobileState {
    /// The subscriptions, in the order of their slots.
    pub sims: Vec<Sim>,
    /// The id of the SIM that carries mobile data.
    pub active_data: Option<u32>,
    /// Whether the user allows mobile data.
    pub data_enabled: bool,
}

impl MobileState {
    /// The first SIM carries the data.
    pub fn new(sims: Vec<Sim>, data_enabled: bool) -> Self {
        Self { active_data: sims.first().map(|sim| sim.id), sims, data_enabled }
    }
}

/// One subscription and its connection.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Sim {
    /// Differs from every other SIM's in the device.
    pub id: u32,
    /// The operator's name, or empty if it is unknown.
    pub carrier: String,
    /// Whether it is registered on a network.
    pub in_service: bool,
    /// Whether it can make only emergency calls.
    pub emergency_only: bool,
    /// Whether it is on another operator's network.
    pub roaming: bool,
    /// The signal, from 0 to 4.
    pub level: u8,
    /// Whether the carrier wants one more bar drawn.
    pub inflated: bool,
    /// The radio technology in use.
    pub network_type: NetworkType,
    /// Whether a data connection is up.
    pub data_connected: bool,
    /// Whether the carrier is moving it between networks.
    pub carrier_change: bool,
    /// SIMs of one group are one subscription to the user.
    pub group: Option<String>,
    /// Whether the carrier uses it only to offload data.
    pub opportunistic: bool,
    /// Which way data is flowing, if the source says.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub activity: Option<DataActivity>,
}

impl Sim {
    /// A SIM that is out of service.
    pub fn new(id: u32, carrier: impl Into<String>) -> Self {
        Self { id, carrier: carrier.into(), ..Self::default() }
    }
}

/// A radio technology, as finely as the status bar tells them apart.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum NetworkType {
    /// Not known.
    #[default]
    Unknown,
    /// GSM or GPRS.
    Gprs,
    /// EDGE.
    Edge,
    /// 1xRTT.
    OneX,
    /// UMTS, EVDO and their like.
    Umts,
    /// HSDPA, HSUPA or HSPA.
    Hspa,
    /// HSPA+.
    HspaPlus,
    /// LTE.
    Lte,
    /// LTE with carrier aggregation.
    LtePlus,
    /// LTE Advanced Pro.
    LtePro,
    /// 5G NR.
    Nr,
    /// 5G NR on its fastest bands.
    NrPlus,
}
