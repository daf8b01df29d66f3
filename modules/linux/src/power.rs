//! The battery from UPower, and the battery saver from the power profiles.

use std::sync::Arc;

use async_trait::async_trait;
use sysui_core::{Binder, Changes, Dump, Global, Injector, Publish, StartContext, binding};
use sysui_platform::{Battery, BatteryState, DeviceError, PowerSaver, Switch};
use tokio::sync::watch;

use crate::{
    Backend, BackendBinder, State, confirm,
    dbus::{Daemon, Mirror, Objects, Runs, Source, SystemBus},
    dump_state,
};

const DEVICE: &str = "org.freedesktop.UPower.Device";

const UPOWER: Daemon = Daemon {
    title: "UPower",
    name: "org.freedesktop.UPower",
    source: Source::Single {
        path: "/org/freedesktop/UPower/devices/DisplayDevice",
        interface: DEVICE,
    },
    runs: Runs::OnceAsked,
};

/// The daemon's new name and its old one. Each is also the name of its interface.
static PROFILES: [Daemon; 2] = [
    profiles("org.freedesktop.UPower.PowerProfiles", "/org/freedesktop/UPower/PowerProfiles"),
    profiles("net.hadess.PowerProfiles", "/net/hadess/PowerProfiles"),
];

const fn profiles(name: &'static str, path: &'static str) -> Daemon {
    let source = Source::Single { path, interface: name };
    Daemon { title: "the power profiles daemon", name, source, runs: Runs::OnceAsked }
}

// Values of `State`. The others are discharging, empty, and waiting to discharge.
const UNKNOWN: u32 = 0;
const CHARGING: u32 = 1;
const FULL: u32 = 4;
/// Plugged in, and held at a charge limit.
const PENDING_CHARGE: u32 = 5;

const SAVER: &str = "power-saver";

pub(crate) fn contribute(binder: &mut Binder) {
    binder.backend::<Power>();
    binder.bind_with::<dyn Battery>(|inject| inject.get::<Power>());
    binder.bind_with::<dyn Switch<PowerSaver>>(|inject| inject.get::<Power>());
}

struct Power {
    upower: Arc<Mirror>,
    profiles: [Arc<Mirror>; 2],
    battery: State<BatteryState>,
    saver: State<bool>,
}

binding!(Power = Power::new, in Global);

impl Backend for Power {
    fn start(self: Arc<Self>, context: &StartContext) {
        context.follow(move |changes| self.update(changes));
    }

    fn dump(&self, out: &mut Dump) {
        dump_state(out, "battery", &self.battery);
        dump_state(out, "power saver", &self.saver);
    }
}

impl Power {
    fn new(inject: &Injector<Global>) -> Self {
        let bus = inject.get::<SystemBus>();
        Self {
            upower: bus.mirror(&UPOWER),
            profiles: PROFILES.each_ref().map(|daemon| bus.mirror(daemon)),
            battery: State::default(),
            saver: State::default(),
        }
    }

    fn update(&self, changes: &Changes) {
        let before = *self.battery.borrow();
        self.battery.publish(self.upower.read(changes, |objects| battery(objects, before)));
        self.saver.publish(self.profile_daemons().find_map(|(daemon, mirror)| {
            mirror.read(changes, |objects| is_saving(daemon, objects))
        }));
    }

    fn profile_daemons(&self) -> impl Iterator<Item = (&Daemon, &Arc<Mirror>)> {
        PROFILES.iter().zip(&self.profiles)
    }
}

fn is_saving(daemon: &Daemon, objects: &Objects) -> Option<bool> {
    Some(objects.first(daemon.name)?.get::<&str>("ActiveProfile")? == SAVER)
}

fn battery(objects: &Objects, before: Option<BatteryState>) -> Option<BatteryState> {
    let device = objects.first(DEVICE).filter(|device| device.is("IsPresent"))?;
    let percent = device.get::<f64>("Percentage").filter(|percent| percent.is_finite())?;
    let plugged = match device.get("State").unwrap_or(UNKNOWN) {
        // A driver that cannot be read for a moment gives this.
        UNKNOWN if percent == 0.0 => return before,
        UNKNOWN => before.is_some_and(|battery| battery.plugged),
        state => matches!(state, CHARGING | FULL | PENDING_CHARGE),
    };
    Some(BatteryState::new(percent.round() as u8, plugged))
}

impl Battery for Power {
    fn state(&self) -> watch::Receiver<Option<BatteryState>> {
        self.battery.subscribe()
    }
}

#[async_trait]
impl Switch<PowerSaver> for Power {
    fn state(&self) -> watch::Receiver<Option<bool>> {
        self.saver.subscribe()
    }

    async fn set(&self, on: bool) -> Result<(), DeviceError> {
        let running = self.profile_daemons().find_map(|(daemon, mirror)| {
            let path = mirror.peek(|objects| Some(objects.first(daemon.name)?.path.to_owned()))?;
            Some((daemon, mirror, path))
        });
        let (daemon, mirror, path) =
            running.ok_or_else(|| DeviceError::new("no power profiles daemon is running"))?;
        let profile = if on { SAVER } else { "balanced" };
        mirror.set(&path, (daemon.name, "ActiveProfile"), profile).await?;
        confirm("the power profile", &self.saver, |state| *state == Some(on)).await
    }
}
