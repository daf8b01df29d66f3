//! The one object behind every device trait, and the startable that keeps it up to date.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use sysui_core::{CoreStartable, Dump, Publish, StartContext, StartError, binding};
use sysui_platform::{
    BatteryState, BluetoothState, ClockState, DefaultNetwork, DeviceError, Drive, Keyboard,
    MobileState, WifiState,
};
use sysui_settings::{Config, Settings};
use tokio::{sync::watch, time::timeout};

use crate::{
    airplane, audio, bluetooth, clock,
    config::LinuxConfig,
    dbus::{self, Daemon, Mirror},
    light, mobile, network, power, proximity, session, storage,
};

/// How long a change that a daemon has accepted may take to show.
const LONGEST_EFFECT: Duration = Duration::from_secs(3);

const DAEMONS: &[&Daemon] = &[
    &network::NETWORK_MANAGER,
    &mobile::MODEM_MANAGER,
    &bluetooth::BLUEZ,
    &power::UPOWER,
    &power::PROFILES[0],
    &power::PROFILES[1],
    &session::LOGIND,
    &clock::TIMEDATED,
    &proximity::SENSOR_PROXY,
    &storage::UDISKS,
];

/// `None` while the hardware is absent.
pub(crate) type State<T> = watch::Sender<Option<T>>;

pub(crate) struct System {
    pub config: Arc<Config<LinuxConfig>>,
    pub settings: Arc<Settings>,
    pub devices: Devices,
    mirrors: Vec<Mirror>,
}

#[derive(Default)]
pub(crate) struct Devices {
    pub airplane: airplane::Airplane,
    pub audio: audio::SoundServer,
    pub backlight: State<u8>,
    pub battery: State<BatteryState>,
    pub bluetooth: State<BluetoothState>,
    pub clock: watch::Sender<ClockState>,
    pub mobile: State<MobileState>,
    pub network: State<DefaultNetwork>,
    pub power_saver: State<bool>,
    pub proximity: State<bool>,
    pub session: session::LoginSession,
    pub storage: State<Vec<Drive>>,
    pub torch: State<bool>,
    pub wifi: State<WifiState>,
    /// No service tells the height of an on-screen keyboard.
    keyboard: State<u32>,
}

binding!(
    System = |inject| System {
        config: inject.get(),
        settings: inject.get(),
        devices: Devices::default(),
        mirrors: DAEMONS.iter().copied().map(Mirror::new).collect(),
    },
    in Global
);

impl System {
    pub fn mirror(&self, daemon: &Daemon) -> &Mirror {
        let found = self.mirrors.iter().find(|mirror| mirror.daemon().name == daemon.name);
        found.expect("every daemon is listed in DAEMONS")
    }
}

impl Keyboard for System {
    fn state(&self) -> watch::Receiver<Option<u32>> {
        self.devices.keyboard.subscribe()
    }
}

/// Waits until a device's state shows what was asked for. `what` names the device in the error.
pub(crate) async fn confirm<T>(
    what: &str,
    state: &State<T>,
    shows: impl FnMut(&Option<T>) -> bool,
) -> Result<(), DeviceError> {
    let shown = timeout(LONGEST_EFFECT, state.subscribe().wait_for(shows)).await.is_ok();
    shown.then_some(()).ok_or_else(|| DeviceError::new(format!("{what} did not change")))
}

/// From 0 to 4: how many of the thresholds a signal reaches.
pub(crate) fn bars(percent: u32, thresholds: [u32; 4]) -> u8 {
    thresholds.iter().map(|&threshold| u8::from(percent >= threshold)).sum()
}

pub(crate) struct Driver(pub Arc<System>);

#[async_trait]
impl CoreStartable for Driver {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let (system, status) = (self.0.clone(), context.clone());
        context.spawn(async move { dbus::serve(&system.mirrors, |it| status.set_note(it)).await });

        // One step, so that a rule above never sees the network of one moment with the radio of another.
        let system = self.0.clone();
        context.follow(move |changes| {
            let Devices { wifi, network, mobile, bluetooth, .. } = &system.devices;
            let modems = system.mirror(&mobile::MODEM_MANAGER);
            system.mirror(&network::NETWORK_MANAGER).read(changes, |manager| {
                network.publish(network::default_network(manager));
                wifi.publish(network::wifi(manager));
                mobile.publish(modems.read(changes, |modems| mobile::state(modems, manager)));
            });
            bluetooth.publish(system.mirror(&bluetooth::BLUEZ).read(changes, bluetooth::state));
            airplane::update(&system, changes);
        });
        let system = self.0.clone();
        context.follow(move |changes| {
            power::update(&system, changes);
            proximity::update(&system, changes);
            clock::update_zone(&system, changes);
            system
                .devices
                .storage
                .publish(system.mirror(&storage::UDISKS).read(changes, storage::drives));
        });

        context.spawn(audio::follow(self.0.clone()));
        context.spawn(clock::follow_steps(self.0.clone()));
        context.spawn(clock::follow_resumes(self.0.clone()));
        context.spawn(light::follow(self.0.clone()));
        context.spawn(proximity::claim(self.0.clone()));
        context.spawn(session::follow(self.0.clone()));
        Ok(())
    }

    fn dump(&self, out: &mut Dump) {
        out.group("daemons", |out| {
            self.0.mirrors.iter().for_each(|mirror| mirror.dump(out));
            out.field("sound server", &*self.0.devices.audio.status.lock());
        });
        out.group("devices", |out| {
            let devices = &self.0.devices;
            dump_state(out, "airplane mode", &devices.airplane.on);
            dump_state(out, "audio", &devices.audio.state);
            dump_state(out, "backlight", &devices.backlight);
            dump_state(out, "battery", &devices.battery);
            dump_state(out, "bluetooth", &devices.bluetooth);
            out.field("clock", format_args!("{:?}", *devices.clock.borrow()));
            dump_state(out, "default network", &devices.network);
            dump_state(out, "mobile", &devices.mobile);
            dump_state(out, "power saver", &devices.power_saver);
            dump_state(out, "proximity", &devices.proximity);
            dump_state(out, "session", &devices.session.state);
            dump_state(out, "storage", &devices.storage);
            dump_state(out, "torch", &devices.torch);
            dump_state(out, "wifi", &devices.wifi);
        });
    }
}

fn dump_state<T: std::fmt::Debug>(out: &mut Dump, name: &str, state: &State<T>) {
    out.field(name, state.borrow().as_ref().map_or("absent".to_owned(), |it| format!("{it:?}")));
}
