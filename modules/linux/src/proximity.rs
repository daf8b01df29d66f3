//! The proximity sensor, from iio-sensor-proxy.

use std::sync::Arc;

use sysui_core::{Changes, Publish};
use sysui_platform::Proximity;
use tokio::sync::watch;

use crate::{
    dbus::{Daemon, Object, Objects, Source},
    system::System,
};

const SENSORS: &str = "net.hadess.SensorProxy";
const PATH: &str = "/net/hadess/SensorProxy";

pub(crate) const SENSOR_PROXY: Daemon = Daemon {
    title: "iio-sensor-proxy",
    name: SENSORS,
    source: Source::Single { path: PATH, interface: SENSORS },
    activate: false,
};

fn sensor(objects: &Objects) -> Option<Object<'_>> {
    objects.first(SENSORS).filter(|it| it.is("HasProximity"))
}

pub(crate) fn update(system: &System, changes: &Changes) {
    let near = system.mirror(&SENSOR_PROXY).read(changes, |it| sensor(it)?.get("ProximityNear"));
    system.devices.proximity.publish(near);
}

/// The daemon reads the sensor only while someone claims it, and forgets claims when it restarts.
pub(crate) async fn claim(system: Arc<System>) {
    let (mirror, mut claimed_from) = (system.mirror(&SENSOR_PROXY), None);
    loop {
        let changes = Changes::default();
        let owner = mirror.read(&changes, |it| sensor(it).and(it.owner()));
        if owner.is_some()
            && owner != claimed_from
            && let Err(error) = mirror.call(PATH, (SENSORS, "ClaimProximity"), &()).await
        {
            tracing::warn!("cannot use the proximity sensor: {error}");
        }
        claimed_from = owner;
        changes.next().await;
    }
}

impl Proximity for System {
    fn state(&self) -> watch::Receiver<Option<bool>> {
        self.devices.proximity.subscribe()
    }
}
