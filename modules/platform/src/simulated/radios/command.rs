//! The subcommands of `sim` for the radios and the networks.

use clap::{Parser, value_parser};
use sysui_core::{Binder, CommandResult, Reply};

use super::{Radios, World, sim_in_service};
use crate::{
    DataActivity, NetworkType, SimBinder, Verdict, WifiNetwork, simulated::command::Toggle,
};

pub(super) fn contribute(binder: &mut Binder, radios: &Radios) {
    binder.sim_command("activity", radios, change::<ActivityArgs>);
    binder.sim_command("airplane", radios, change::<AirplaneArgs>);
    binder.sim_command("bluetooth", radios, change::<BluetoothArgs>);
    binder.sim_command("ethernet", radios, change::<EthernetArgs>);
    binder.sim_command("internet", radios, change::<InternetArgs>);
    binder.sim_command("mobile", radios, change::<MobileArgs>);
    binder.sim_command("wifi", radios, change::<WifiArgs>);
    binder.sim_field("airplane", radios, |radios| *radios.airplane.borrow());
    binder.sim_field("bluetooth", radios, |radios| radios.bluetooth.borrow().clone());
    binder.sim_field("mobile", radios, |radios| radios.mobile.borrow().clone());
    binder.sim_field("network", radios, |radios| radios.network.borrow().clone());
    binder.sim_field("wifi", radios, |radios| radios.wifi.borrow().clone());
}

trait Change {
    fn apply(self, world: &mut World);
}

fn change<Args: Change>(args: Args, radios: &Radios) -> CommandResult {
    radios.edit(|world| args.apply(world));
    Ok(Reply::done())
}

/// Say which way data is flowing over Wi-Fi and over the SIM that carries it
#[derive(Parser)]
struct ActivityArgs {
    /// Without it, none is
    direction: Option<DataActivity>,
}

impl Change for ActivityArgs {
    fn apply(self, world: &mut World) {
        world.access_point.iter_mut().for_each(|network| network.activity = self.direction);
        world.mobile.sims.iter_mut().for_each(|sim| sim.activity = self.direction);
    }
}

/// Turn airplane mode on or off
#[derive(Parser)]
struct AirplaneArgs {
    state: Toggle,
}

impl Change for AirplaneArgs {
    fn apply(self, world: &mut World) {
        world.set_airplane(self.state == Toggle::On);
    }
}

/// Change the Bluetooth adapter
#[derive(Parser)]
struct BluetoothArgs {
    state: Toggle,
    /// Connect a device with this name
    #[arg(long, value_name = "NAME")]
    device: Option<String>,
}

impl Change for BluetoothArgs {
    fn apply(self, world: &mut World) {
        world.bluetooth_enabled = self.state == Toggle::On;
        world.headset = self.device;
    }
}

/// Plug a network cable in or out
#[derive(Parser)]
struct EthernetArgs {
    state: Toggle,
}

impl Change for EthernetArgs {
    fn apply(self, world: &mut World) {
        world.cable_plugged = self.state == Toggle::On;
    }
}

/// Say whether the networks reach the internet
#[derive(Parser)]
struct InternetArgs {
    verdict: Verdict,
}

impl Change for InternetArgs {
    fn apply(self, world: &mut World) {
        world.internet = self.verdict;
    }
}

/// Change the Wi-Fi radio and the network in range
#[derive(Parser)]
struct WifiArgs {
    /// Turn the radio on or off
    state: Option<Toggle>,
    /// The name of the network in range
    #[arg(long)]
    ssid: Option<String>,
    /// Its signal, from 0 to 4
    #[arg(long, value_parser = value_parser!(u8).range(0..=4))]
    level: Option<u8>,
    /// Let the carrier of this SIM run it
    #[arg(long, value_name = "SIM")]
    carrier_merged: Option<u32>,
    /// Take the network out of range
    #[arg(long, conflicts_with_all = ["ssid", "level", "carrier_merged"])]
    disconnect: bool,
}

impl Change for WifiArgs {
    fn apply(self, world: &mut World) {
        toggle(&mut world.wifi_enabled, self.state);
        if self.disconnect {
            world.access_point = None;
        } else if self.ssid.is_some() || self.level.is_some() || self.carrier_merged.is_some() {
            let network = world.access_point.get_or_insert_with(|| WifiNetwork::new("Home", 4));
            if let Some(ssid) = self.ssid {
                *network = WifiNetwork::new(ssid, network.level);
            }
            network.level = self.level.unwrap_or(network.level);
            network.carrier_merged = self.carrier_merged.or(network.carrier_merged);
        }
    }
}

/// Insert, change or remove a SIM
#[derive(Parser)]
struct MobileArgs {
    /// The SIM, from 1 to 8; a new number inserts one
    #[arg(default_value_t = 1, value_parser = value_parser!(u32).range(1..=8))]
    id: u32,
    /// The signal, from 0 to 4
    #[arg(long, value_parser = value_parser!(u8).range(0..=4))]
    level: Option<u8>,
    /// The radio technology
    #[arg(long = "type")]
    network_type: Option<NetworkType>,
    /// The operator's name
    #[arg(long)]
    carrier: Option<String>,
    /// Whether it is registered on a network
    #[arg(long)]
    service: Option<Toggle>,
    /// Whether it is on another operator's network
    #[arg(long)]
    roaming: Option<Toggle>,
    /// Whether the carrier wants one more bar drawn
    #[arg(long)]
    inflated: Option<Toggle>,
    /// Whether the carrier is moving it between networks
    #[arg(long)]
    carrier_change: Option<Toggle>,
    /// Whether the carrier uses it only to offload data
    #[arg(long)]
    opportunistic: Option<Toggle>,
    /// Its subscription group
    #[arg(long)]
    group: Option<String>,
    /// Let this SIM carry mobile data, or turn mobile data off
    #[arg(long)]
    data: Option<Toggle>,
    /// Take the SIM out
    #[arg(long)]
    remove: bool,
}

impl Change for MobileArgs {
    fn apply(self, world: &mut World) {
        let mobile = &mut world.mobile;
        let known = mobile.sims.iter().position(|sim| sim.id == self.id);
        let mut sim = known.map_or_else(|| sim_in_service(self.id), |at| mobile.sims.remove(at));
        sim.level = self.level.unwrap_or(sim.level);
        sim.network_type = self.network_type.unwrap_or(sim.network_type);
        sim.carrier = self.carrier.unwrap_or(sim.carrier);
        sim.group = self.group.or(sim.group);
        toggle(&mut sim.in_service, self.service);
        toggle(&mut sim.roaming, self.roaming);
        toggle(&mut sim.inflated, self.inflated);
        toggle(&mut sim.carrier_change, self.carrier_change);
        toggle(&mut sim.opportunistic, self.opportunistic);
        toggle(&mut mobile.data_enabled, self.data);
        mobile.sims.extend((!self.remove).then_some(sim));
        mobile.sims.sort_by_key(|sim| sim.id);
        let wanted = if self.data == Some(Toggle::On) { Some(self.id) } else { mobile.active_data };
        let active = mobile.sims.iter().find(|sim| Some(sim.id) == wanted).or(mobile.sims.first());
        mobile.active_data = active.map(|sim| sim.id);
    }
}

fn toggle(switch: &mut bool, wanted: Option<Toggle>) {
    *switch = wanted.map_or(*switch, |wanted| wanted == Toggle::On);
}
