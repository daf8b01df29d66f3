//! The raw state that the icons are worked out from.

use std::collections::BTreeMap;

use sysui_platform::{BatteryState, MobileState, Transport, WifiNetwork};

/// The radios, and where the traffic goes.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Networks {
    pub airplane: bool,
    pub wifi: Option<WifiNetwork>,
    pub mobile: MobileState,
    /// The default network. A demo can have several, to show all their icons at once.
    pub routes: Vec<Route>,
    /// By SIM: a text that stands in for the one of its network type.
    pub type_labels: BTreeMap<u32, &'static str>,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Route {
    pub transport: Transport,
    /// Why it is not validated.
    pub problem: Option<String>,
}

impl Networks {
    pub fn route(&self, transport: Transport) -> Option<&Route> {
        self.routes.iter().find(|route| route.transport == transport)
    }
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Power {
    pub battery: Option<BatteryState>,
    pub saver: bool,
}
