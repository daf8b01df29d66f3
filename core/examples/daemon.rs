//! A program with no screen: one service, and a startable that waits for it.

use std::sync::Arc;

use sysui_core::{
    Binder, Component, CoreStartable, Graph, Lifecycle, Module, Shell, StartContext, StartError,
    async_trait, binding,
};

struct Sensor;

binding!(Sensor = |_| Sensor, in Global);

#[async_trait]
impl CoreStartable for Sensor {
    async fn start(&self, _: &StartContext) -> Result<(), StartError> {
        println!("the sensor is open");
        Ok(())
    }

    async fn stop(&self) {
        println!("the sensor is closed");
    }
}

impl Sensor {
    fn celsius(&self) -> f32 {
        21.5
    }
}

#[derive(Component)]
#[shaku(interface = CoreStartable)]
struct Report {
    #[shaku(inject)]
    sensor: Arc<Sensor>,
    #[shaku(inject)]
    lifecycle: Arc<Lifecycle>,
}

#[async_trait]
impl CoreStartable for Report {
    async fn on_boot_completed(&self) {
        println!("it is {} °C", self.sensor.celsius());
        self.lifecycle.shut_down();
    }
}

struct Daemon;

impl Module for Daemon {
    fn configure(&self, binder: &mut Binder) {
        binder.service::<Sensor>("sensor");
        binder.startable::<Report>("report");
    }
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut running = Shell::new(Graph::new(Daemon)?)?.boot().await?;
    Ok(running.stopped().await?)
}
