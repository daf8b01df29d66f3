//! The other devices, and what can be done to one.

use std::{collections::BTreeSet, sync::Arc};

use serde::Serialize;

/// A device that is paired, or nearby.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
pub struct Device {
    pub address: String,
    pub name: String,
    pub paired: bool,
    pub connected: bool,
    #[serde(skip)]
    pub icon: &'static str,
}

/// What the screen shows. The devices are kept up to date only while it is open.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct BluetoothModel {
    /// `None` without an adapter.
    pub enabled: Option<bool>,
    pub devices: Arc<[Device]>,
    /// The addresses of those for which a change is under way.
    pub busy: BTreeSet<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Pair,
    Connect,
    Disconnect,
    Forget,
}

/// What pairing needs of the user.
#[cfg_attr(not(feature = "linux"), expect(dead_code, reason = "no simulated device asks for all"))]
pub(crate) enum Question {
    /// A plain yes.
    Permit,
    /// Whether the other device shows this code too.
    Compare(String),
    /// To type this code on the other device. It stays until the pairing ends, or the user cancels.
    TypeThere(String),
    /// The other device's code.
    TypeHere,
}
