//! Which SIMs have an icon, and what each one shows.

use std::time::Duration;

use sysui_platform::{DataActivity, MobileState, NetworkType, Sim, Transport, WifiNetwork};
use tokio::time::Instant;

use crate::{config::StatusBarConfig, state::Networks};

const GRACE: Duration = Duration::from_secs(2);

/// What one SIM's icon shows.
#[derive(Debug)]
pub(crate) struct Signal {
    pub id: u32,
    pub carrier: String,
    pub service: Service,
    /// How many bars are lit.
    pub level: u8,
    pub bars: u8,
    pub roaming: bool,
    pub data: Option<DataType>,
    pub activity: Option<DataActivity>,
    /// Why it has a "!".
    pub problem: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Service {
    Normal,
    None,
    EmergencyOnly,
    CarrierChange,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum DataType {
    Cellular(NetworkType),
    CarrierWifi,
}

/// Holds back the "!" while data moves between the SIMs of one group and is validated anew.
#[derive(Default)]
pub(crate) struct Grace {
    active: Option<(u32, Option<String>)>,
    was_validated: bool,
    until: Option<Instant>,
}

impl Grace {
    /// Takes each state in turn. Returns the end of the grace period, if one is running.
    pub fn observe(&mut self, networks: &Networks, now: Instant) -> Option<Instant> {
        let active = active_sim(&networks.mobile).map(|sim| (sim.id, sim.group.clone()));
        if let (Some((old, Some(old_group))), Some((new, Some(group)))) = (&self.active, &active)
            && old != new
            && old_group == group
            && self.was_validated
        {
            self.until = Some(now + GRACE);
        }
        self.active = active;
        self.was_validated = networks.routes.iter().any(|route| route.problem.is_none());
        self.until.filter(|&until| now < until)
    }
}

fn active_sim(mobile: &MobileState) -> Option<&Sim> {
    mobile.sims.iter().find(|sim| Some(sim.id) == mobile.active_data)
}

/// A carrier's offload SIM and its partner are one subscription to the user, and share one icon.
fn filter(networks: &Networks, always_show_primary: bool) -> &[Sim] {
    let mobile = &networks.mobile;
    let [first, second] = &mobile.sims[..] else { return &mobile.sims };
    let is_pair = first.group.is_some() && first.group == second.group;
    if !is_pair || !(first.opportunistic || second.opportunistic) {
        return &mobile.sims;
    }
    let keeps_first = if always_show_primary {
        !first.opportunistic
    } else {
        let merged = networks.wifi.as_ref().and_then(|wifi| wifi.carrier_merged);
        merged.or(mobile.active_data) == Some(first.id)
    };
    std::slice::from_ref(if keeps_first { first } else { second })
}

/// The carrier's Wi-Fi network that stands in for this SIM.
fn merged<'a>(networks: &'a Networks, sim: &Sim) -> Option<&'a WifiNetwork> {
    let counts = networks.airplane || networks.route(Transport::Wifi).is_some();
    networks.wifi.as_ref().filter(|wifi| counts && wifi.carrier_merged == Some(sim.id))
}

pub(crate) fn signals(
    networks: &Networks,
    config: &StatusBarConfig,
    in_grace: bool,
) -> Vec<Signal> {
    let mobile = &networks.mobile;
    let any_merged = mobile.sims.iter().any(|sim| merged(networks, sim).is_some());
    let wifi_route = networks.route(Transport::Wifi);
    let route = networks.route(Transport::Mobile).or(wifi_route.filter(|_| any_merged));
    let data_enabled = active_sim(mobile)
        .is_some_and(|sim| mobile.data_enabled || merged(networks, sim).is_some());
    // These two mark every icon.
    let data_off = (!data_enabled).then(|| "mobile data is off".to_owned());
    let problem = data_off.or_else(|| route.filter(|_| !in_grace)?.problem.clone());

    let signal = |sim: &Sim| match merged(networks, sim) {
        Some(wifi) => Some(carrier_wifi(sim, wifi_route.map(|_| wifi), problem.clone())),
        None if networks.airplane => None,
        None => {
            let carries_data = mobile.data_enabled && sim.data_connected && route.is_some();
            let shows_type = config.always_show_network_type || carries_data && !sim.carrier_change;
            Some(cellular(sim, shows_type, problem.clone()))
        }
    };
    filter(networks, config.always_show_primary_sim).iter().filter_map(signal).collect()
}

/// `wifi` is `None` while it does not carry the traffic.
fn carrier_wifi(sim: &Sim, wifi: Option<&WifiNetwork>, problem: Option<String>) -> Signal {
    Signal {
        id: sim.id,
        carrier: sim.carrier.clone(),
        service: Service::Normal,
        level: wifi.map_or(0, |wifi| wifi.level.min(4)),
        bars: 4,
        roaming: false,
        data: wifi.map(|_| DataType::CarrierWifi),
        activity: wifi.and_then(|wifi| wifi.activity),
        problem,
    }
}

fn cellular(sim: &Sim, shows_type: bool, problem: Option<String>) -> Signal {
    let (service, problem) = match sim {
        Sim { carrier_change: true, .. } => (Service::CarrierChange, None),
        Sim { in_service: true, .. } => (Service::Normal, problem),
        Sim { emergency_only: true, .. } => {
            (Service::EmergencyOnly, Some("the SIM can make only emergency calls".to_owned()))
        }
        _ => (Service::None, Some("the SIM is out of service".to_owned())),
    };
    let extra = u8::from(sim.inflated);
    Signal {
        id: sim.id,
        carrier: sim.carrier.clone(),
        service,
        level: if service == Service::Normal { sim.level.min(4) + extra } else { 0 },
        bars: 4 + extra,
        roaming: sim.roaming && !sim.carrier_change,
        data: shows_type.then_some(DataType::Cellular(sim.network_type)),
        activity: sim.activity.filter(|_| service == Service::Normal && sim.data_connected),
        problem,
    }
}
