//! The networks that NetworkManager sees, and the profiles that it has saved.

mod join;
mod profile;

use std::{
    collections::{BTreeMap, HashMap},
    sync::Arc,
    time::Duration,
};

use async_trait::async_trait;
use sysui_core::{Binder, Changes, Dump, Global, Injector, Module, Publish, StartContext, binding};
use sysui_linux::{
    Backend, BackendBinder,
    dbus::{Mirror, Object, Objects, Properties, SystemBus},
    radios::network::{
        ACCESS_POINT, DEVICE, DEVICE_UNMANAGED, MANAGER, MANAGER_PATH, NETWORK_MANAGER, PROFILE,
        WIRELESS, network_of,
    },
};
use sysui_platform::{DeviceError, Wifi, WifiState};
use tokio::{sync::watch, time::timeout};
use zbus::OwnedObjectPath;

use self::profile::{Saved, Security};
use crate::{
    device::NetworkSource,
    model::{Join, Network, WifiError},
};

/// polkit may be slow, or may ask the user.
const LONGEST_CALL: Duration = Duration::from_secs(30);
/// How long the lists may take to show a change that has been made.
const LONGEST_EFFECT: Duration = Duration::from_secs(3);

pub(crate) struct LinuxNetworks;

impl Module for LinuxNetworks {
    fn configure(&self, binder: &mut Binder) {
        binder.backend::<NetworkManager>();
        binder.bind_with::<dyn NetworkSource>(|inject| inject.get::<NetworkManager>());
    }
}

struct NetworkManager {
    daemon: Arc<Mirror>,
    wifi: watch::Receiver<Option<WifiState>>,
    /// The Wi-Fi profiles, by their paths.
    saved: watch::Sender<BTreeMap<String, Saved>>,
}

binding!(NetworkManager = NetworkManager::new, in Global);

/// The radio that is in use, or else the first.
fn radio(objects: &Objects) -> Option<Object<'_>> {
    let devices = objects.all(WIRELESS).filter_map(|radio| objects.at(radio.path, DEVICE));
    let managed = devices.filter(|device| device.get("State") != Some(DEVICE_UNMANAGED));
    managed.min_by_key(|device| active_path(*device).is_none())
}

fn active_path(device: Object<'_>) -> Option<&str> {
    device.link("ActiveConnection").filter(|path| *path != "/")
}

fn object_path(path: &str) -> Result<OwnedObjectPath, DeviceError> {
    OwnedObjectPath::try_from(path.to_owned()).map_err(DeviceError::new)
}

impl NetworkManager {
    fn new(inject: &Injector<Global>) -> Self {
        Self {
            daemon: inject.get::<SystemBus>().mirror(&NETWORK_MANAGER),
            wifi: inject.get::<dyn Wifi>().state(),
            saved: watch::Sender::default(),
        }
    }

    fn radio_path(&self) -> Result<String, DeviceError> {
        let path = self.daemon.peek(|objects| Some(radio(objects)?.path.to_owned()));
        path.ok_or_else(|| DeviceError::new("this device has no Wi-Fi"))
    }

    /// A profile's settings are no properties, so each must be asked for.
    async fn follow_profiles(self: Arc<Self>) {
        let versions = |objects: &Objects| {
            let version =
                |profile: Object| (profile.path.to_owned(), profile.get::<u64>("VersionId"));
            Some(objects.all(PROFILE).map(version).collect::<Vec<_>>())
        };
        let read_all = || async {
            let mut saved = BTreeMap::new();
            for (path, _) in self.daemon.peek(versions).unwrap_or_default() {
                let settings = self.settings_of(Some(&path)).await;
                saved.extend(Saved::read(&settings).map(|profile| (path, profile)));
            }
            self.saved.publish(saved);
        };
        self.daemon.on_each(versions, read_all).await
    }

    /// Empty for a profile that cannot be read. They have no secrets.
    async fn settings_of(&self, profile: Option<&String>) -> HashMap<String, Properties> {
        let Some(profile) = profile else { return HashMap::new() };
        let answer = self.daemon.call(profile, (PROFILE, "GetSettings"), &()).await;
        answer.ok().and_then(|answer| answer.body().deserialize().ok()).unwrap_or_default()
    }

    fn profiles_of(&self, ssid: &str) -> Vec<String> {
        let saved = self.saved.borrow();
        saved
            .iter()
            .filter(|(_, profile)| profile.ssid == ssid)
            .map(|(path, _)| path.clone())
            .collect()
    }

    async fn delete(&self, profile: &str) -> Result<(), DeviceError> {
        self.daemon.call_within(LONGEST_CALL, profile, (PROFILE, "Delete"), &()).await.map(drop)
    }

    /// Lets the next command see the change. It has been made even if the lists are slow.
    async fn until_listed(&self, holds: impl Fn(&[Network]) -> bool) {
        let shown = async {
            loop {
                let changes = Changes::default();
                if holds(&self.networks(&changes)) {
                    return;
                }
                changes.next().await;
            }
        };
        timeout(LONGEST_EFFECT, shown).await.ok();
    }
}

#[async_trait]
impl NetworkSource for NetworkManager {
    fn networks(&self, changes: &Changes) -> Vec<Network> {
        let joined =
            changes.read(&self.wifi).and_then(|wifi| wifi.network).map(|network| network.ssid);
        let saved = changes.read(&self.saved.subscribe());
        let in_range = |point: Object| {
            let network = network_of(point);
            Network {
                level: network.level,
                secured: Security::of(point).is_secured(),
                known: saved.values().any(|profile| profile.ssid == network.ssid),
                connected: joined.as_ref() == Some(&network.ssid),
                in_range: true,
                ssid: network.ssid,
            }
        };
        let mut networks: Vec<_> =
            self.daemon.read(changes, |objects| objects.all(ACCESS_POINT).map(in_range).collect());
        networks.extend(saved.into_values().map(|Saved { ssid, secured }| Network {
            ssid,
            secured,
            known: true,
            ..Network::default()
        }));
        networks
    }

    async fn scan(&self) -> Result<(), DeviceError> {
        let options = Properties::new();
        self.daemon.call(&self.radio_path()?, (WIRELESS, "RequestScan"), &options).await.map(drop)
    }

    async fn join(&self, join: &Join) -> Result<(), WifiError> {
        self.join_or_go_back(join).await?;
        let is_joined =
            |network: &Network| network.ssid == join.ssid && network.connected && network.known;
        self.until_listed(|networks| networks.iter().any(is_joined)).await;
        Ok(())
    }

    async fn disconnect(&self) -> Result<(), DeviceError> {
        let Some(active) =
            self.daemon.peek(|objects| Some(object_path(active_path(radio(objects)?)?)))
        else {
            return Ok(());
        };
        self.daemon.call(MANAGER_PATH, (MANAGER, "DeactivateConnection"), &active?).await?;
        self.until_listed(|networks| !networks.iter().any(|network| network.connected)).await;
        Ok(())
    }

    async fn forget(&self, ssid: &str) -> Result<(), DeviceError> {
        for profile in self.profiles_of(ssid) {
            self.delete(&profile).await?;
        }
        let is_left =
            |network: &Network| network.ssid == ssid && (network.known || network.connected);
        self.until_listed(|networks| !networks.iter().any(is_left)).await;
        Ok(())
    }
}

impl Backend for NetworkManager {
    fn start(self: Arc<Self>, context: &StartContext) {
        context.spawn(self.follow_profiles());
    }

    fn dump(&self, out: &mut Dump) {
        out.field("saved networks", self.saved.borrow().len());
    }
}
