//! `sysui sim`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser, ValueEnum, builder::BoolishValueParser, value_parser};
use jiff::{Timestamp, tz::TimeZone};
use serde_json::json;
use shaku::Component;
use sysui_core::{Call, Command, CommandError, CommandResult, Reply};

use super::{
    Device,
    notify::NotifyArgs,
    radios::{World, sim_in_service},
    storage::StorageArgs,
};
use crate::{
    AirplaneMode, AudioState, BatteryState, Bluetooth, Connectivity, Mobile, NetworkType, Switch,
    Verdict, Wifi, WifiNetwork,
};

/// Change the simulated device
#[derive(Parser)]
enum Args {
    /// Print the device's state
    Show,
    /// Turn airplane mode on or off
    Airplane { state: Toggle },
    /// Change the battery
    Battery {
        /// The charge, from 0 to 100
        #[arg(value_parser = value_parser!(u8).range(0..=100))]
        level: Option<u8>,
        /// Connect the charger, or with `off` disconnect it
        #[arg(long, alias = "charging", num_args = 0..=1, default_missing_value = "on", value_parser = BoolishValueParser::new())]
        plugged: Option<bool>,
        /// Take the battery out
        #[arg(long, conflicts_with_all = ["level", "plugged"])]
        absent: bool,
    },
    /// Change the Bluetooth adapter
    Bluetooth {
        state: Toggle,
        /// Connect a device with this name
        #[arg(long, value_name = "NAME")]
        device: Option<String>,
    },
    /// Set the time or the zone
    Clock {
        /// Such as 2026-03-14T09:30:00Z
        time: Option<Timestamp>,
        /// Such as Europe/Paris
        #[arg(long)]
        zone: Option<String>,
    },
    /// Plug a network cable in or out
    Ethernet { state: Toggle },
    /// Select a gear; in reverse the rear camera sends a frame
    Gear { gear: crate::Gear },
    /// Say whether the networks reach the internet
    Internet { verdict: Verdict },
    /// Show or hide the on-screen keyboard
    Keyboard {
        state: Toggle,
        /// Its height in logical pixels
        #[arg(long, default_value_t = 280, value_parser = value_parser!(u32).range(1..=4096))]
        height: u32,
    },
    /// Send a notification as another program would, and print its id
    Notify(NotifyArgs),
    /// Cover or uncover the proximity sensor
    Proximity { state: Toggle },
    /// Put the device to sleep and wake it again
    Sleep,
    /// Insert or remove a drive
    Storage(StorageArgs),
    /// Change the volume as another program would
    Volume {
        /// From 0 to 100
        #[arg(value_parser = value_parser!(u8).range(0..=100))]
        level: Option<u8>,
        /// Mute, or with `off` unmute
        #[arg(long, alias = "mute", num_args = 0..=1, default_missing_value = "on", value_parser = BoolishValueParser::new())]
        muted: Option<bool>,
        /// Take the sound server away
        #[arg(long, conflicts_with_all = ["level", "muted"])]
        absent: bool,
    },
    /// Insert, change or remove a SIM
    Mobile(SimArgs),
    /// Change the Wi-Fi radio and the network in range
    Wifi(WifiArgs),
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Toggle {
    #[value(aliases = ["true", "1", "show", "near", "covered"])]
    On,
    #[value(aliases = ["false", "0", "hide", "far", "uncovered"])]
    Off,
}

#[derive(clap::Args)]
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

#[derive(clap::Args)]
struct SimArgs {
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

#[derive(Component)]
#[shaku(interface = Command)]
pub(super) struct SimCommand {
    #[shaku(inject)]
    device: Arc<Device>,
}

#[async_trait]
impl Command for SimCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let Device { audio, battery, clock, keyboard, proximity, radios, session, .. } =
            &*self.device;
        match call.args()? {
            Args::Show => return Ok(self.show()),
            Args::Airplane { state } => {
                radios.edit(|world| world.set_airplane(state == Toggle::On))
            }
            Args::Battery { absent: true, .. } => battery.report(None),
            Args::Battery { level, plugged, .. } => {
                let old = battery.current().unwrap_or_default();
                battery.report(BatteryState::new(
                    level.unwrap_or(old.level),
                    plugged.unwrap_or(old.plugged),
                ));
            }
            Args::Bluetooth { state, device } => {
                radios.edit(|world| {
                    (world.bluetooth_enabled, world.headset) = (state == Toggle::On, device)
                });
            }
            Args::Clock { time, zone } => {
                if let Some(zone) = zone {
                    TimeZone::get(&zone).map_err(CommandError::usage)?;
                    clock.set_zone(&zone);
                }
                if let Some(time) = time {
                    clock.set_time(time.try_into().map_err(CommandError::usage)?);
                }
            }
            Args::Ethernet { state } => {
                radios.edit(|world| world.cable_plugged = state == Toggle::On)
            }
            Args::Internet { verdict } => radios.edit(|world| world.internet = verdict),
            Args::Keyboard { state, height } => {
                keyboard.report((state == Toggle::On).then_some(height))
            }
            Args::Notify(args) => return args.apply(&self.device.inbox),
            Args::Proximity { state } => proximity.report(state == Toggle::On),
            Args::Gear { gear } => {
                let frame = (gear == crate::Gear::Reverse).then(super::camera::frame).flatten();
                self.device.vehicle.camera.report(frame);
                self.device.vehicle.gear.report(gear);
            }
            Args::Sleep => session.edit(|session| session.lock_requests += 1),
            Args::Storage(args) => args.apply(&self.device.storage)?,
            Args::Volume { absent: true, .. } => audio.report(None),
            Args::Volume { level, muted, .. } => {
                let old = audio.current().unwrap_or_default();
                audio.report(AudioState::new(
                    level.unwrap_or(old.level),
                    muted.unwrap_or(old.muted),
                ));
            }
            Args::Mobile(args) => radios.edit(|world| args.apply(world)),
            Args::Wifi(args) => radios.edit(|world| args.apply(world)),
        }
        Ok(Reply::done())
    }
}

impl SimCommand {
    fn show(&self) -> Reply {
        let Device { backlight, battery, launcher, power_saver, radios, torch, .. } = &*self.device;
        Reply::json(json!({
            "airplane": *Switch::<AirplaneMode>::state(&**radios).borrow(),
            "backlight": backlight.current(),
            "battery": battery.current(),
            "bluetooth": *Bluetooth::state(&**radios).borrow(),
            "gear": self.device.vehicle.gear.current(),
            "launched": launcher.current(),
            "mobile": *Mobile::state(&**radios).borrow(),
            "network": *Connectivity::state(&**radios).borrow(),
            "notification_outcomes": self.device.inbox.outcomes(),
            "power_saver": power_saver.current(),
            "storage": self.device.storage.current(),
            "torch": torch.current(),
            "volume": self.device.audio.current(),
            "wifi": *Wifi::state(&**radios).borrow(),
        }))
    }
}

impl WifiArgs {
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

impl SimArgs {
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
