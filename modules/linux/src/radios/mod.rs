//! Wi-Fi, modems, Bluetooth and the default network, and the airplane mode that is over them all.

mod airplane;
pub mod bluetooth;
mod mobile;
pub mod network;
mod rfkill;

use std::sync::Arc;

use sysui_core::{Binder, Changes, Dump, Global, Injector, Publish, StartContext, binding};
use sysui_platform::{
    AirplaneMode, Bluetooth, BluetoothState, Connectivity, DefaultNetwork, Mobile, MobileState,
    Switch, Wifi, WifiState,
};
use sysui_settings::{Config, Settings};

use crate::{
    Backend, BackendBinder, State, Troubles,
    config::LinuxConfig,
    dbus::{Mirror, SystemBus},
    dump_state,
};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.backend::<Radios>();
    binder.bind_with::<dyn Bluetooth>(|inject| inject.get::<Radios>());
    binder.bind_with::<dyn Connectivity>(|inject| inject.get::<Radios>());
    binder.bind_with::<dyn Mobile>(|inject| inject.get::<Radios>());
    binder.bind_with::<dyn Switch<AirplaneMode>>(|inject| inject.get::<Radios>());
    binder.bind_with::<dyn Wifi>(|inject| inject.get::<Radios>());
}

struct Radios {
    config: Arc<Config<LinuxConfig>>,
    settings: Arc<Settings>,
    troubles: Arc<Troubles>,
    network_manager: Arc<Mirror>,
    modem_manager: Arc<Mirror>,
    bluez: Arc<Mirror>,
    airplane: airplane::Airplane,
    bluetooth: State<BluetoothState>,
    mobile: State<MobileState>,
    network: State<DefaultNetwork>,
    wifi: State<WifiState>,
}

binding!(Radios = Radios::new, in Global);

impl Radios {
    fn new(inject: &Injector<Global>) -> Self {
        let bus = inject.get::<SystemBus>();
        Self {
            config: inject.get(),
            settings: inject.get(),
            troubles: inject.get(),
            network_manager: bus.mirror(&network::NETWORK_MANAGER),
            modem_manager: bus.mirror(&mobile::MODEM_MANAGER),
            bluez: bus.mirror(&bluetooth::BLUEZ),
            airplane: airplane::Airplane::default(),
            bluetooth: State::default(),
            mobile: State::default(),
            network: State::default(),
            wifi: State::default(),
        }
    }

    /// One step, so that a rule above never sees the network of one moment with the radio of another.
    fn update(&self, changes: &Changes) {
        self.network_manager.read(changes, |manager| {
            self.network.publish(network::default_network(manager));
            self.wifi.publish(network::wifi(manager));
            self.mobile
                .publish(self.modem_manager.read(changes, |modems| mobile::state(modems, manager)));
        });
        self.bluetooth.publish(self.bluez.read(changes, bluetooth::state));
        self.update_airplane_mode(changes);
    }
}

impl Backend for Radios {
    fn start(self: Arc<Self>, context: &StartContext) {
        context.spawn(self.clone().keep_bluetooth_off());
        context.spawn(self.clone().unblock_bluetooth_afterwards());
        context.spawn(self.clone().keep_data_off());
        context.follow(move |changes| self.update(changes));
    }

    fn dump(&self, out: &mut Dump) {
        dump_state(out, "airplane mode", &self.airplane.on);
        dump_state(out, "bluetooth", &self.bluetooth);
        dump_state(out, "default network", &self.network);
        dump_state(out, "mobile", &self.mobile);
        dump_state(out, "wifi", &self.wifi);
    }
}

/// From 0 to 4: how many of the thresholds a signal reaches.
fn bars(percent: u32, thresholds: [u32; 4]) -> u8 {
    thresholds.iter().map(|&threshold| u8::from(percent >= threshold)).sum()
}
