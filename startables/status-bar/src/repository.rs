//! The raw state: the device's, or in demo mode the demo's. The layers above cannot tell which.

use std::{collections::BTreeMap, sync::Arc};

use jiff::{Timestamp, civil::DateTime, tz::TimeZone};
use sysui_core::{Changes, Injector, SysUi, binding};
use sysui_network::NetworkValidation;
use sysui_platform::{
    AirplaneMode, Battery, Bluetooth, Clock, Compositor, Connectivity, Mobile, PowerSaver, Switch,
    Verdict, Wifi,
};
use sysui_settings::{DO_NOT_DISTURB, Settings};
use tokio::sync::watch;

use crate::{
    demo::Demo,
    state::{Networks, Power, Route},
};

pub(crate) struct Repository {
    airplane: Arc<dyn Switch<AirplaneMode>>,
    battery: Arc<dyn Battery>,
    bluetooth: Arc<dyn Bluetooth>,
    pub clock: Arc<dyn Clock>,
    pub compositor: Arc<Compositor>,
    connectivity: Arc<dyn Connectivity>,
    mobile: Arc<dyn Mobile>,
    saver: Arc<dyn Switch<PowerSaver>>,
    settings: Arc<Settings>,
    validation: Arc<dyn NetworkValidation>,
    wifi: Arc<dyn Wifi>,
    pub demo: watch::Sender<Option<Demo>>,
}

binding!(Repository = Repository::new, in SysUi);

impl Repository {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            airplane: inject.get(),
            battery: inject.get(),
            bluetooth: inject.get(),
            clock: inject.get(),
            compositor: inject.get(),
            connectivity: inject.get(),
            mobile: inject.get(),
            saver: inject.get(),
            settings: inject.get(),
            validation: inject.get(),
            wifi: inject.get(),
            demo: watch::Sender::default(),
        }
    }

    /// A part of the demo, or `None` outside demo mode.
    pub fn demo<T>(&self, changes: &Changes, pick: impl FnOnce(&Demo) -> T) -> Option<T> {
        changes.pick(&self.demo.subscribe(), |demo| demo.as_ref().map(pick))
    }

    pub fn networks(&self, changes: &Changes) -> Networks {
        self.demo(changes, |demo| demo.networks.clone()).unwrap_or_else(|| Networks {
            airplane: changes.read(&self.airplane.state()) == Some(true),
            wifi: changes.read(&self.wifi.state()).and_then(|wifi| wifi.network),
            mobile: changes.read(&self.mobile.state()).unwrap_or_default(),
            routes: self.routes(changes),
            type_labels: BTreeMap::new(),
        })
    }

    fn routes(&self, changes: &Changes) -> Vec<Route> {
        let checked = changes.read(&self.validation.state()).map(|it| Route {
            transport: it.transport,
            problem: (it.verdict != Verdict::Validated).then_some(it.reason),
        });
        // The verdict follows a new network by a moment, in which its icon must not flash a "!".
        let newest = changes.read(&self.connectivity.state()).map(|it| it.transport);
        let unchecked = newest.filter(|&it| checked.as_ref().is_none_or(|old| old.transport != it));
        Vec::from_iter(unchecked.map(|transport| Route { transport, problem: None }).or(checked))
    }

    pub fn power(&self, changes: &Changes) -> Power {
        self.demo(changes, |demo| demo.power.clone()).unwrap_or_else(|| Power {
            battery: changes.read(&self.battery.state()),
            saver: changes.read(&self.saver.state()) == Some(true),
        })
    }

    pub fn bluetooth_connected(&self, changes: &Changes) -> bool {
        self.demo(changes, |demo| demo.shown.contains("bluetooth")).unwrap_or_else(|| {
            changes.read(&self.bluetooth.state()).is_some_and(|it| !it.connected.is_empty())
        })
    }

    pub fn do_not_disturb(&self, changes: &Changes) -> bool {
        let demo = self.demo(changes, |demo| demo.shown.contains("zen"));
        demo.unwrap_or_else(|| changes.read(&self.settings.watch(&DO_NOT_DISTURB)))
    }

    pub fn zone(&self, changes: &Changes) -> TimeZone {
        let named = changes.read(&self.clock.state()).zone;
        named.and_then(|name| TimeZone::get(&name).ok()).unwrap_or_else(system_zone)
    }

    /// The local time, and whether it runs. A demo's stands still.
    pub fn time(&self, changes: &Changes) -> (DateTime, bool) {
        self.demo(changes, |demo| (demo.time, false)).unwrap_or_else(|| {
            let zone = self.zone(changes);
            (zone.to_datetime(Timestamp::try_from(self.clock.now()).unwrap_or_default()), true)
        })
    }
}

/// `TimeZone::system` lists the whole zone database to find the zone's name, which holds up the first frame.
fn system_zone() -> TimeZone {
    let file =
        std::env::var_os("TZ").is_none().then(|| std::fs::read("/etc/localtime").ok()).flatten();
    file.and_then(|data| TimeZone::tzif("local", &data).ok()).unwrap_or_else(TimeZone::system)
}
