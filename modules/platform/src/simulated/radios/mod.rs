//! The simulated radios, which depend on each other as real ones do.

mod command;

use std::sync::Arc;

use async_trait::async_trait;
use parking_lot::Mutex;
use sysui_core::{Binder, Publish, binding};
use tokio::sync::watch;

use crate::{
    AirplaneMode, Bluetooth, BluetoothState, Connectivity, DefaultNetwork, DeviceError, Mobile,
    MobileState, NetworkType, Sim, Switch, Transport, Verdict, Wifi, WifiNetwork, WifiState,
};

pub(super) fn contribute(binder: &mut Binder) {
    let radios = Radios::default();
    radios.edit(|_| {});
    binder.bind_value::<dyn Bluetooth>(radios.clone());
    binder.bind_value::<dyn Connectivity>(radios.clone());
    binder.bind_value::<dyn Mobile>(radios.clone());
    binder.bind_value::<dyn Switch<AirplaneMode>>(radios.clone());
    binder.bind_value::<dyn Wifi>(radios.clone());
    binder.bind_value::<Radios>(radios.clone());
    command::contribute(binder, &radios);
}

/// The switches on the device, and what is in range of it.
struct World {
    wifi_enabled: bool,
    access_point: Option<WifiNetwork>,
    bluetooth_enabled: bool,
    headset: Option<String>,
    mobile: MobileState,
    cable_plugged: bool,
    internet: Verdict,
    /// In airplane mode: whether Wi-Fi and Bluetooth were on before it.
    before_airplane: Option<(bool, bool)>,
}

impl Default for World {
    fn default() -> Self {
        Self {
            wifi_enabled: true,
            access_point: Some(WifiNetwork::new("Home", 4)),
            bluetooth_enabled: false,
            headset: None,
            mobile: MobileState::new(vec![sim_in_service(1)], true),
            cable_plugged: false,
            internet: Verdict::Validated,
            before_airplane: None,
        }
    }
}

fn sim_in_service(id: u32) -> Sim {
    Sim {
        in_service: true,
        level: 3,
        network_type: NetworkType::Lte,
        ..Sim::new(id, "Example Mobile")
    }
}

impl World {
    fn set_airplane(&mut self, on: bool) {
        match (on, self.before_airplane) {
            (true, None) => {
                self.before_airplane = Some((self.wifi_enabled, self.bluetooth_enabled));
                self.wifi_enabled = false;
                self.bluetooth_enabled = false;
            }
            (false, Some((wifi, bluetooth))) => {
                self.before_airplane = None;
                self.wifi_enabled |= wifi;
                self.bluetooth_enabled |= bluetooth;
            }
            _ => {}
        }
    }

    fn wifi(&self) -> WifiState {
        WifiState::new(self.wifi_enabled, self.access_point.clone())
    }

    fn mobile(&self) -> MobileState {
        let mut mobile = self.mobile.clone();
        for sim in &mut mobile.sims {
            sim.in_service &= self.before_airplane.is_none();
            sim.data_connected =
                sim.in_service && mobile.data_enabled && mobile.active_data == Some(sim.id);
        }
        mobile
    }

    /// A cable beats Wi-Fi, and Wi-Fi beats mobile data.
    fn default_network(&self) -> Option<DefaultNetwork> {
        let cable = self.cable_plugged.then(|| ("cable".to_owned(), Transport::Ethernet));
        let wifi = self.wifi().network.map(|network| (network.ssid, Transport::Wifi));
        let sim = self.mobile().sims.into_iter().find(|sim| sim.data_connected);
        let (id, transport) =
            cable.or(wifi).or(sim.map(|sim| (format!("SIM {}", sim.id), Transport::Mobile)))?;
        let mut network = DefaultNetwork::new(id, transport, Some(self.internet));
        network.sign_in_url =
            (self.internet == Verdict::Portal).then(|| "http://portal.example/".to_owned());
        Some(network)
    }
}

/// The simulated radios. Clones share the world.
#[derive(Clone, Default)]
pub struct Radios {
    world: Arc<Mutex<World>>,
    airplane: watch::Sender<Option<bool>>,
    wifi: watch::Sender<Option<WifiState>>,
    bluetooth: watch::Sender<Option<BluetoothState>>,
    mobile: watch::Sender<Option<MobileState>>,
    network: watch::Sender<Option<DefaultNetwork>>,
}

binding!(Radios, in Global);

impl Radios {
    /// Connects Wi-Fi to a network, or to none.
    pub fn join(&self, network: Option<WifiNetwork>) {
        self.edit(|world| world.access_point = network);
    }

    /// Connects the Bluetooth device of this name, or none.
    pub fn connect(&self, device: Option<String>) {
        self.edit(|world| world.headset = device);
    }

    fn edit(&self, edit: impl FnOnce(&mut World)) {
        let mut world = self.world.lock();
        edit(&mut world);
        let connected = Vec::from_iter(world.headset.clone());
        self.airplane.publish(Some(world.before_airplane.is_some()));
        self.wifi.publish(Some(world.wifi()));
        self.bluetooth.publish(Some(BluetoothState::new(world.bluetooth_enabled, connected)));
        self.mobile.publish(Some(world.mobile()));
        self.network.publish(world.default_network());
    }

    fn obey(&self, edit: impl FnOnce(&mut World)) -> Result<(), DeviceError> {
        self.edit(edit);
        Ok(())
    }
}

#[async_trait]
impl Switch<AirplaneMode> for Radios {
    fn state(&self) -> watch::Receiver<Option<bool>> {
        self.airplane.subscribe()
    }

    async fn set(&self, on: bool) -> Result<(), DeviceError> {
        self.obey(|world| world.set_airplane(on))
    }
}

#[async_trait]
impl Wifi for Radios {
    fn state(&self) -> watch::Receiver<Option<WifiState>> {
        self.wifi.subscribe()
    }

    async fn set_enabled(&self, enabled: bool) -> Result<(), DeviceError> {
        self.obey(|world| world.wifi_enabled = enabled)
    }
}

#[async_trait]
impl Bluetooth for Radios {
    fn state(&self) -> watch::Receiver<Option<BluetoothState>> {
        self.bluetooth.subscribe()
    }

    async fn set_enabled(&self, enabled: bool) -> Result<(), DeviceError> {
        self.obey(|world| world.bluetooth_enabled = enabled)
    }
}

#[async_trait]
impl Mobile for Radios {
    fn state(&self) -> watch::Receiver<Option<MobileState>> {
        self.mobile.subscribe()
    }

    async fn set_data_enabled(&self, enabled: bool) -> Result<(), DeviceError> {
        self.obey(|world| world.mobile.data_enabled = enabled)
    }
}

#[async_trait]
impl Connectivity for Radios {
    fn state(&self) -> watch::Receiver<Option<DefaultNetwork>> {
        self.network.subscribe()
    }

    async fn avoid(&self) -> Result<(), DeviceError> {
        self.obey(|world| match world.default_network().map(|network| network.transport) {
            Some(Transport::Ethernet) => world.cable_plugged = false,
            Some(Transport::Wifi) => world.access_point = None,
            _ => world.mobile.data_enabled = false,
        })
    }
}
