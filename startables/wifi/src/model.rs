//! The networks, and why one was not joined.

use std::{cmp::Reverse, collections::HashSet, sync::Arc};

use serde::Serialize;
use sysui_platform::DeviceError;

/// A network in range, or one that is saved.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
pub struct Network {
    pub ssid: String,
    /// From 0 to 4.
    pub level: u8,
    pub secured: bool,
    pub known: bool,
    pub connected: bool,
    pub in_range: bool,
}

impl Network {
    pub fn needs_passphrase(&self) -> bool {
        self.secured && !self.known
    }
}

/// The connected one first, and then by strength. Of several with one name, the first stays.
pub(crate) fn in_order(mut networks: Vec<Network>) -> Vec<Network> {
    networks.sort_by_cached_key(|network| {
        (Reverse((network.connected, network.in_range, network.level)), network.ssid.to_lowercase())
    });
    let mut seen = HashSet::new();
    networks.retain(|network| !network.ssid.is_empty() && seen.insert(network.ssid.clone()));
    networks
}

/// What the screen shows. The networks are kept up to date only while it is open.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct WifiModel {
    /// `None` without the radio.
    pub enabled: Option<bool>,
    /// `None` without a modem.
    pub mobile_data: Option<bool>,
    pub networks: Arc<[Network]>,
    pub joining: Option<String>,
}

/// What to join. It has no `Debug`, because of the passphrase.
#[derive(Clone)]
pub struct Join {
    pub ssid: String,
    /// Without one, the network is open or saved.
    pub passphrase: Option<String>,
    pub is_hidden: bool,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum WifiError {
    #[error("wrong passphrase")]
    WrongPassphrase,
    #[error("the network was not found")]
    NotFound,
    #[error(transparent)]
    Device(#[from] DeviceError),
}

impl WifiError {
    pub(crate) fn because(reason: impl std::fmt::Display) -> Self {
        Self::Device(DeviceError::new(reason))
    }
}
