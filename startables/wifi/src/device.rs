//! The networks round the device, and the simulated ones.

use std::{collections::BTreeSet, sync::Arc};

use async_trait::async_trait;
use clap::{Parser, value_parser};
use shaku::Interface;
use sysui_core::{Binder, Changes, CommandResult, Module, Publish, Reply, binding};
use sysui_platform::{DeviceError, SimBinder, SimulatedRadios, Wifi, WifiNetwork};
use tokio::sync::watch;

use crate::model::{Join, Network, WifiError};

#[async_trait]
pub(crate) trait NetworkSource: Interface {
    /// In any order, and once for each access point.
    fn networks(&self, changes: &Changes) -> Vec<Network>;

    async fn scan(&self) -> Result<(), DeviceError>;

    /// Returns once it is connected. After a failure nothing new is saved, and the device is back on
    /// the network that it had.
    async fn join(&self, join: &Join) -> Result<(), WifiError>;

    async fn disconnect(&self) -> Result<(), DeviceError>;

    async fn forget(&self, ssid: &str) -> Result<(), DeviceError>;
}

binding!(dyn NetworkSource, in Global);

/// The name, the signal, the passphrase and whether it is hidden.
const AROUND: [(&str, u8, Option<&str>, bool); 4] = [
    ("Home", 4, Some("sweet home"), false),
    ("Library", 3, Some("open sesame"), false),
    ("Station", 2, None, false),
    ("Attic", 2, Some("up the stairs"), true),
];

pub(crate) struct SimulatedNetworks;

impl Module for SimulatedNetworks {
    fn configure(&self, binder: &mut Binder) {
        let air = watch::Sender::new(Air { known: ["Home".to_owned()].into(), ..Air::default() });
        binder.sim_command("networks", &air, SimArgs::apply);
        binder.sim_field("scans", &air, |air| air.borrow().scans);
        binder.bind_with::<dyn NetworkSource>(move |inject| {
            Arc::new(Simulation { radios: inject.get(), air: air.clone() })
        });
    }
}

#[derive(Clone, Default, PartialEq)]
struct Air {
    known: BTreeSet<String>,
    /// Open networks, beside those that are always there.
    more: u16,
    scans: u64,
}

struct Simulation {
    radios: Arc<SimulatedRadios>,
    air: watch::Sender<Air>,
}

impl Simulation {
    fn joined(&self, changes: &Changes) -> Option<WifiNetwork> {
        changes.read(&Wifi::state(&*self.radios))?.network
    }
}

#[async_trait]
impl NetworkSource for Simulation {
    fn networks(&self, changes: &Changes) -> Vec<Network> {
        let air = changes.read(&self.air.subscribe());
        let joined = self.joined(changes);
        let visible =
            AROUND.iter().filter(|(ssid, .., hidden)| !hidden || air.known.contains(*ssid));
        let usual = visible.map(|&(ssid, level, ..)| WifiNetwork::new(ssid, level));
        let more = (1..=air.more).map(|at| WifiNetwork::new(format!("Flat {at}"), (at % 3) as u8));
        let describe = |WifiNetwork { ssid, level, .. }| {
            let connected = joined.as_ref().is_some_and(|joined| joined.ssid == ssid);
            let secured = passphrase_of(&ssid).is_some();
            let known = connected || air.known.contains(&ssid);
            Network { ssid, level, secured, known, connected, in_range: true }
        };
        joined.clone().into_iter().chain(usual).chain(more).map(describe).collect()
    }

    async fn scan(&self) -> Result<(), DeviceError> {
        self.air.send_modify(|air| air.scans += 1);
        Ok(())
    }

    async fn join(&self, join: &Join) -> Result<(), WifiError> {
        let listed =
            self.networks(&Changes::default()).into_iter().find(|other| other.ssid == join.ssid);
        let hidden =
            AROUND.iter().find(|(ssid, ..)| *ssid == join.ssid).map(|(_, level, ..)| *level);
        let level = listed.as_ref().map(|network| network.level).or(hidden);
        let level = level.ok_or_else(|| WifiError::because("the network is not in range"))?;
        let is_saved = join.passphrase.is_none() && listed.is_some_and(|network| network.known);
        if !is_saved && join.passphrase.as_deref() != passphrase_of(&join.ssid) {
            return Err(WifiError::WrongPassphrase);
        }
        self.air.edit(|air| _ = air.known.insert(join.ssid.clone()));
        self.radios.join(Some(WifiNetwork::new(&join.ssid, level)));
        Ok(())
    }

    async fn disconnect(&self) -> Result<(), DeviceError> {
        self.radios.join(None);
        Ok(())
    }

    async fn forget(&self, ssid: &str) -> Result<(), DeviceError> {
        self.air.edit(|air| _ = air.known.remove(ssid));
        if self.joined(&Changes::default()).is_some_and(|joined| joined.ssid == ssid) {
            self.radios.join(None);
        }
        Ok(())
    }
}

fn passphrase_of(wanted: &str) -> Option<&'static str> {
    AROUND.iter().find(|(ssid, ..)| *ssid == wanted)?.2
}

/// Bring more open Wi-Fi networks into range
#[derive(Parser)]
struct SimArgs {
    /// From 0 to 1000
    #[arg(value_parser = value_parser!(u16).range(0..=1000))]
    count: u16,
}

impl SimArgs {
    fn apply(self, air: &watch::Sender<Air>) -> CommandResult {
        air.edit(|air| air.more = self.count);
        Ok(Reply::done())
    }
}
