//! The Bluetooth devices round this one, and the simulated ones.

use std::{collections::BTreeSet, sync::Arc, time::Duration};

use async_trait::async_trait;
use shaku::Interface;
use sysui_core::{Binder, Changes, Module, Publish, binding};
use sysui_platform::{Bluetooth, DeviceError, SimBinder, SimulatedRadios};
use tokio::sync::watch;

use crate::{
    model::{Change, Device, Question},
    questions::Questions,
};

pub(crate) const DECLINED: &str = "the pairing was cancelled";

#[async_trait]
pub(crate) trait DeviceSource: Interface {
    fn devices(&self, changes: &Changes) -> Vec<Device>;

    async fn set_searching(&self, searching: bool) -> Result<(), DeviceError>;

    /// How long a search takes to find what is near.
    fn search_time(&self) -> Duration {
        Duration::ZERO
    }

    /// Returns once the devices show it. A device that has paired is also connected, if it can be.
    async fn apply(
        &self,
        change: Change,
        device: &Device,
        user: &Questions,
    ) -> Result<(), DeviceError>;
}

binding!(dyn DeviceSource, in Global);

/// The address, the name, the icon, and the code that it shows.
const NEARBY: [(&str, &str, &str, Option<&str>); 2] = [
    ("00:00:5E:00:53:01", "Headphones", "headphones", None),
    ("00:00:5E:00:53:02", "Laptop", "laptop", Some("314159")),
];

pub(crate) struct SimulatedDevices;

impl Module for SimulatedDevices {
    fn configure(&self, binder: &mut Binder) {
        let is_searching = watch::Sender::new(false);
        binder.sim_field("searching", &is_searching, |is_searching| *is_searching.borrow());
        binder.bind_with::<dyn DeviceSource>(move |inject| {
            let is_searching = is_searching.clone();
            Arc::new(Simulation { radios: inject.get(), paired: Default::default(), is_searching })
        });
    }
}

struct Simulation {
    radios: Arc<SimulatedRadios>,
    paired: watch::Sender<BTreeSet<String>>,
    is_searching: watch::Sender<bool>,
}

#[async_trait]
impl DeviceSource for Simulation {
    fn devices(&self, changes: &Changes) -> Vec<Device> {
        let paired = changes.read(&self.paired.subscribe());
        let connected =
            changes.read(&Bluetooth::state(&*self.radios)).unwrap_or_default().connected;
        let device = |(address, name, icon, _): (&str, &str, _, _)| Device {
            address: address.to_owned(),
            name: name.to_owned(),
            paired: paired.contains(address),
            connected: connected.iter().any(|other| other == name),
            icon,
        };
        NEARBY.map(device).into()
    }

    async fn set_searching(&self, searching: bool) -> Result<(), DeviceError> {
        self.is_searching.publish(searching);
        Ok(())
    }

    async fn apply(
        &self,
        change: Change,
        device: &Device,
        user: &Questions,
    ) -> Result<(), DeviceError> {
        if change == Change::Pair {
            let shown = NEARBY.iter().find(|(address, ..)| *address == device.address);
            if let Some((.., Some(code))) = shown {
                let answer = user.ask(&device.name, Question::Compare((*code).to_owned())).await;
                answer.ok_or_else(|| DeviceError::new(DECLINED))?;
            }
            self.paired.edit(|paired| _ = paired.insert(device.address.clone()));
        }
        if change == Change::Forget {
            self.paired.edit(|paired| _ = paired.remove(&device.address));
        }
        match change {
            Change::Pair | Change::Connect => self.radios.connect(Some(device.name.clone())),
            Change::Disconnect | Change::Forget if device.connected => self.radios.connect(None),
            _ => {}
        }
        Ok(())
    }
}
