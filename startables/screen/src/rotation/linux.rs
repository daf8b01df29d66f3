//! The accelerometer of iio-sensor-proxy, and the compositor's main output.

use std::sync::Arc;

use async_trait::async_trait;
use sysui_core::{Binder, Changes, Dump, Global, Injector, Module, Publish, StartContext, binding};
use sysui_linux::{
    Backend, BackendBinder, State, Troubles, confirm,
    dbus::{Mirror, Object, Objects, SystemBus},
    dump_state,
    sensors::{PATH, SENSOR_PROXY, SENSORS},
};
use sysui_platform::{Compositor, DeviceError};
use tokio::{select, sync::watch};

use super::device::{Accelerometer, TurningScreen};

pub(crate) struct LinuxRotation;

impl Module for LinuxRotation {
    fn configure(&self, binder: &mut Binder) {
        binder.backend::<Sensor>();
        binder.bind_with::<dyn Accelerometer>(|inject| inject.get::<Sensor>());
        binder.bind_with::<dyn TurningScreen>(|inject| inject.get::<Compositor>());
    }
}

#[async_trait]
impl TurningScreen for Compositor {
    fn state(&self) -> watch::Receiver<Option<u16>> {
        self.rotation.subscribe()
    }

    async fn rotate(&self, degrees: u16) -> Result<(), DeviceError> {
        if *self.rotation.borrow() != Some(degrees) {
            Compositor::rotate(self, degrees).await?;
        }
        confirm("the rotation", &self.rotation, |now| *now == Some(degrees)).await
    }
}

struct Sensor {
    proxy: Arc<Mirror>,
    troubles: Arc<Troubles>,
    is_wanted: watch::Sender<bool>,
    upright: State<u16>,
}

binding!(Sensor = Sensor::new, in Global);

fn accelerometer(objects: &Objects) -> Option<Object<'_>> {
    objects.first(SENSORS).filter(|sensors| sensors.is("HasAccelerometer"))
}

fn upright(objects: &Objects) -> Option<u16> {
    match accelerometer(objects)?.get::<String>("AccelerometerOrientation")?.as_str() {
        "normal" => Some(0),
        "left-up" => Some(90),
        "bottom-up" => Some(180),
        "right-up" => Some(270),
        _ => None,
    }
}

impl Sensor {
    fn new(inject: &Injector<Global>) -> Self {
        Self {
            proxy: inject.get::<SystemBus>().mirror(&SENSOR_PROXY),
            troubles: inject.get(),
            is_wanted: watch::Sender::default(),
            upright: State::default(),
        }
    }

    /// The daemon reads the sensor only while someone claims it, and forgets claims when it restarts.
    async fn claim_while_wanted(self: Arc<Self>) {
        let mut is_wanted = self.is_wanted.subscribe();
        let claim = || self.proxy.call(PATH, (SENSORS, "ClaimAccelerometer"), &());
        let insist = || async { drop(self.troubles.insist("use the accelerometer", claim).await) };
        while is_wanted.wait_for(|&wanted| wanted).await.is_ok() {
            select! {
                () = self.proxy.on_each(|objects| accelerometer(objects).and(objects.owner()), insist) => {}
                _ = async { is_wanted.wait_for(|&wanted| !wanted).await.is_ok() } => {}
            }
            // Without the daemon there is no claim to give back.
            self.proxy.call(PATH, (SENSORS, "ReleaseAccelerometer"), &()).await.ok();
        }
    }

    fn update(&self, changes: &Changes) {
        self.upright.publish(self.proxy.read(changes, upright));
    }
}

impl Backend for Sensor {
    fn start(self: Arc<Self>, context: &StartContext) {
        context.spawn(self.clone().claim_while_wanted());
        context.follow(move |changes| self.update(changes));
    }

    fn dump(&self, out: &mut Dump) {
        dump_state(out, "orientation", &self.upright);
    }
}

impl Accelerometer for Sensor {
    fn state(&self) -> watch::Receiver<Option<u16>> {
        self.upright.subscribe()
    }

    fn set_wanted(&self, wanted: bool) {
        self.is_wanted.publish(wanted);
    }
}
