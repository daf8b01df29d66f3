//! Whether Wi-Fi has an icon, and whether that has a "!".

use sysui_platform::{Transport, WifiNetwork};

use crate::state::Networks;

/// The Wi-Fi network, unless it is drawn as a SIM's signal.
pub(crate) fn network(networks: &Networks) -> Option<&WifiNetwork> {
    let is_ours = |id| networks.mobile.sims.iter().any(|sim| sim.id == id);
    networks.wifi.as_ref().filter(|wifi| !wifi.carrier_merged.is_some_and(is_ours))
}

/// Only the default network is checked. Beside a cable, which always wins, nothing speaks against Wi-Fi.
pub(crate) fn problem(networks: &Networks) -> Option<String> {
    match (networks.route(Transport::Wifi), networks.routes.first()) {
        (Some(route), _) => route.problem.clone(),
        (None, None) => Some("Wi-Fi is connected, but has no route to the internet".to_owned()),
        (None, Some(other)) => (other.transport == Transport::Mobile)
            .then(|| "Wi-Fi is connected, but the traffic goes over mobile data".to_owned()),
    }
}
