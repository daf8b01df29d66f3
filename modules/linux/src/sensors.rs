//! The proximity sensor, from iio-sensor-proxy.

use std::sync::Arc;

use sysui_core::{Binder, Changes, Dump, Global, Injector, Publish, StartContext, binding};
use sysui_platform::Proximity;
use tokio::sync::watch;

use crate::{
    Backend, BackendBinder, State, Troubles,
    dbus::{Daemon, Mirror, Object, Objects, Runs, Source, SystemBus},
    dump_state,
};

/// iio-sensor-proxy's name, and that of its interface.
pub const SENSORS: &str = "net.hadess.SensorProxy";
/// Its one object.
pub const PATH: &str = "/net/hadess/SensorProxy";

/// The daemon that reads every sensor.
pub const SENSOR_PROXY: Daemon = Daemon {
    title: "iio-sensor-proxy",
    name: SENSORS,
    source: Source::Single { path: PATH, interface: SENSORS },
    runs: Runs::WithTheSystem,
};

fn sensor(objects: &Objects) -> Option<Object<'_>> {
    objects.first(SENSORS).filter(|sensors| sensors.is("HasProximity"))
}

pub(crate) fn contribute(binder: &mut Binder) {
    binder.backend::<Sensors>();
    binder.bind_with::<dyn Proximity>(|inject| inject.get::<Sensors>());
}

struct Sensors {
    proxy: Arc<Mirror>,
    troubles: Arc<Troubles>,
    proximity: State<bool>,
}

binding!(Sensors = Sensors::new, in Global);

impl Backend for Sensors {
    fn start(self: Arc<Self>, context: &StartContext) {
        context.spawn(self.clone().claim());
        context.follow(move |changes| self.update(changes));
    }

    fn dump(&self, out: &mut Dump) {
        dump_state(out, "proximity", &self.proximity);
    }
}

impl Sensors {
    fn new(inject: &Injector<Global>) -> Self {
        Self {
            proxy: inject.get::<SystemBus>().mirror(&SENSOR_PROXY),
            troubles: inject.get(),
            proximity: State::default(),
        }
    }

    fn update(&self, changes: &Changes) {
        self.proximity
            .publish(self.proxy.read(changes, |objects| sensor(objects)?.get("ProximityNear")));
    }

    /// The daemon reads the sensor only while someone claims it, and forgets claims when it restarts.
    async fn claim(self: Arc<Self>) {
        let claim = || self.proxy.call(PATH, (SENSORS, "ClaimProximity"), &());
        let insist =
            || async { drop(self.troubles.insist("use the proximity sensor", claim).await) };
        self.proxy.on_each(|objects| sensor(objects).and(objects.owner()), insist).await
    }
}

impl Proximity for Sensors {
    fn state(&self) -> watch::Receiver<Option<bool>> {
        self.proximity.subscribe()
    }
}
