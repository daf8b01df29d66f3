//! `demo network`. As on Android, `wifi` and `mobile` describe a whole icon each time.

use sysui_platform::{DataActivity, Sim, Transport, WifiNetwork};

use super::keys::Keys;
use crate::state::{Networks, Route};

const KEYS: &str = "wifi mobile ethernet airplane nosim fully level ssid slot datatype roam \
    inflate carriernetworkchange networkname activity carrierid numlevels sims";
const LABELS: [&str; 13] =
    ["1X", "3G", "4G", "4G+", "5G", "5Ge", "5G+", "E", "G", "H", "H+", "LTE", "LTE+"];
const MOST_SIMS: usize = 8;
const MERGED_SLOT: u32 = 10;

pub(crate) fn apply(networks: &mut Networks, keys: &Keys) -> Result<(), String> {
    keys.allow(KEYS.split(' '))?;
    let (level, fully) = (keys.level(4)?.unwrap_or(0), keys.flag("fully")?);
    let slot = keys.parse("slot", "a SIM's number", |it| it.parse().ok())?;
    networks.airplane = keys.shows("airplane").unwrap_or(networks.airplane);

    if let Some(wifi) = keys.get("wifi") {
        if let Some(merged) = networks.wifi.take().and_then(|it| it.carrier_merged) {
            networks.mobile.sims.retain(|sim| sim.id != merged);
        }
        let mut network = WifiNetwork::new(keys.get("ssid").unwrap_or("demo mode"), level);
        network.activity = activity(keys);
        network.carrier_merged = (wifi == "carriermerged").then(|| slot.unwrap_or(MERGED_SLOT));
        network.carrier_merged.map(|id| insert(networks, Sim::new(id, "demo mode"))).transpose()?;
        let validated = fully.unwrap_or(network.carrier_merged.is_some());
        networks.wifi = matches!(wifi, "show" | "carriermerged").then_some(network);
        set_route(networks, Transport::Wifi, networks.wifi.is_some().then_some(validated));
    }
    if let Some(shown) = keys.shows("ethernet") {
        set_route(networks, Transport::Ethernet, shown.then_some(fully.unwrap_or(true)));
    }
    match (keys.shows("mobile"), slot) {
        (Some(true), _) => show_sim(networks, keys, slot.unwrap_or(1), level)?,
        (Some(false), Some(id)) => networks.mobile.sims.retain(|sim| sim.id != id),
        (Some(false), None) if networks.mobile.sims.len() == 1 => networks.mobile.sims.clear(),
        _ => {}
    }
    if keys.shows("nosim") == Some(true) {
        networks.mobile.sims.clear();
    }
    networks.mobile.active_data = networks.mobile.sims.first().map(|sim| sim.id);

    if ["wifi", "mobile", "ethernet"].iter().all(|key| keys.get(key).is_none()) {
        if let Some(validated) = fully {
            networks.routes.iter_mut().for_each(|route| route.problem = problem(validated));
        }
        if let Some(changing) = keys.shows("carriernetworkchange") {
            networks.mobile.sims.iter_mut().for_each(|sim| sim.carrier_change = changing);
        }
    }
    Ok(())
}

fn show_sim(networks: &mut Networks, keys: &Keys, id: u32, level: u8) -> Result<(), String> {
    let label = |name: &str| match name {
        "dis" | "not" => Some(""),
        _ => LABELS.into_iter().find(|label| label.eq_ignore_ascii_case(name)),
    };
    let expected = format!("dis, not or one of {}", LABELS.join(" ").to_lowercase());
    let label = keys.parse("datatype", &expected, label)?;
    let mut sim = Sim::new(id, keys.get("networkname").unwrap_or("demo mode"));
    (sim.level, sim.in_service, sim.data_connected) = (level, level > 0, true);
    sim.activity = activity(keys);
    sim.roaming = keys.shows("roam").unwrap_or(false);
    sim.carrier_change = keys.shows("carriernetworkchange").unwrap_or(false);
    sim.inflated = keys.flag("inflate")?.unwrap_or(false);
    insert(networks, sim)?;
    networks.mobile.data_enabled = keys.get("datatype") != Some("dis");
    networks.type_labels.retain(|id, _| networks.mobile.sims.iter().any(|sim| sim.id == *id));
    networks.type_labels.insert(id, label.unwrap_or(""));
    set_route(networks, Transport::Mobile, Some(keys.flag("fully")?.unwrap_or(true)));
    Ok(())
}

/// As on Android, any other word means none.
fn activity(keys: &Keys) -> Option<DataActivity> {
    clap::ValueEnum::from_str(keys.get("activity")?, false).ok()
}

fn insert(networks: &mut Networks, sim: Sim) -> Result<(), String> {
    let sims = &mut networks.mobile.sims;
    match sims.iter().position(|it| it.id == sim.id) {
        Some(at) => sims[at] = sim,
        None if sims.len() < MOST_SIMS => sims.push(sim),
        None => return Err(format!("a demo has at most {MOST_SIMS} SIMs")),
    }
    Ok(())
}

/// `None` takes the route away.
fn set_route(networks: &mut Networks, transport: Transport, validated: Option<bool>) {
    networks.routes.retain(|route| route.transport != transport);
    networks.routes.extend(validated.map(|it| Route { transport, problem: problem(it) }));
}

fn problem(validated: bool) -> Option<String> {
    (!validated).then(|| "the demo command did not say fully=true".to_owned())
}
