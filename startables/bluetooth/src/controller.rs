//! Searches while the screen is open, and changes a device once this one is unlocked.

use std::{cmp::Reverse, sync::Arc, time::Duration};

use async_trait::async_trait;
use sysui_core::{
    Changes, CoreStartable, Injector, Publish, Spawner, StartContext, StartError, SysUi, binding,
    text::unknown_name,
};
use sysui_lock::{DeviceLock, Performed, Purpose};
use sysui_overlay::{Overlay, OverlayViewController};
use sysui_platform::{Bluetooth, DeviceError};
use sysui_toast::Toasts;
use tokio::{
    sync::{Mutex, watch},
    time::{Instant, sleep, sleep_until},
};

use crate::{
    BLUETOOTH_VIEW,
    device::DeviceSource,
    model::{BluetoothModel, Change, Device},
    questions::Questions,
};

const RETRY: Duration = Duration::from_secs(1);
/// After so many refusals to search, the user is told.
const REFUSALS_UNTOLD: u32 = 2;

/// The other Bluetooth devices.
#[derive(Clone)]
pub struct Devices {
    adapter: Arc<dyn Bluetooth>,
    /// False where a program's own view has taken the screen's name.
    has_screen: bool,
    lock: Arc<dyn DeviceLock>,
    overlay: Arc<dyn Overlay>,
    questions: Questions,
    source: Arc<dyn DeviceSource>,
    toasts: Arc<Toasts>,
    model: watch::Sender<BluetoothModel>,
    /// When the search that a command has asked for ends.
    search_until: watch::Sender<Option<Instant>>,
    spawner: Spawner,
    /// Held during a pairing, so that each question is about the one that the user began.
    pairing: Arc<Mutex<()>>,
}

binding!(Devices = Devices::new, in SysUi);

impl Devices {
    fn new(inject: &Injector<SysUi>) -> Self {
        let (model, search_until, spawner, pairing) = Default::default();
        Self {
            adapter: inject.get(),
            has_screen: !inject
                .yielded::<dyn OverlayViewController>()
                .iter()
                .any(|view| view == BLUETOOTH_VIEW),
            lock: inject.get(),
            overlay: inject.get(),
            questions: Questions::new(inject),
            source: inject.get(),
            toasts: inject.get(),
            model,
            search_until,
            spawner,
            pairing,
        }
    }

    /// What the screen shows.
    pub fn model(&self) -> watch::Receiver<BluetoothModel> {
        self.model.subscribe()
    }

    /// Closes the screen.
    pub fn close(&self) {
        self.overlay.set_shown(BLUETOOTH_VIEW, false);
    }

    /// The connected ones first, and then the paired ones.
    pub fn list(&self, changes: &Changes) -> Vec<Device> {
        let mut devices = self.source.devices(changes);
        devices.sort_by_cached_key(|device| {
            (Reverse((device.connected, device.paired)), device.name.to_lowercase())
        });
        devices
    }

    /// Turns the adapter on or off. The user is told of a failure too.
    pub async fn set_enabled(&self, enabled: bool) -> Result<(), DeviceError> {
        match self.is_enabled(&Changes::default()) {
            Some(now) if now == enabled => Ok(()),
            Some(_) => self.adapter.set_enabled(enabled).await,
            None => Err(DeviceError::new("this device has no Bluetooth")),
        }
        .inspect_err(|error| self.toasts.show(error))
    }

    /// Searches for a while, with the adapter turned on.
    pub async fn search(&self) -> Result<(), DeviceError> {
        if self.lock.is_locked() {
            return Err(DeviceError::new("the device is locked"));
        }
        self.set_enabled(true).await?;
        let end = Instant::now() + self.source.search_time();
        self.search_until.publish(Some(end));
        sleep_until(end).await;
        Ok(())
    }

    /// Makes a change once the device is unlocked. The user is told of a failure too.
    pub async fn request(&self, change: Change, address: &str) -> Result<Performed, DeviceError> {
        let known = self.list(&Changes::default());
        let unknown =
            || unknown_name("device", address, known.iter().map(|device| &device.address));
        let device = known.iter().find(|device| device.address.eq_ignore_ascii_case(address));
        let device = device.cloned().ok_or_else(|| DeviceError::new(unknown()))?;
        let work = self.clone().apply(change, device);
        let outcome =
            self.lock.when_unlocked_for(Purpose::message("bluetooth-unlocking"), work).await;
        outcome.map_or(Ok(Performed::AwaitsUnlock), |result| result.map(|()| Performed::Done))
    }

    /// A tap on a device: pairs, connects or disconnects it.
    pub fn choose(&self, device: Device) {
        let change = match device {
            Device { paired: false, .. } => Change::Pair,
            Device { connected: false, .. } => Change::Connect,
            Device { .. } => Change::Disconnect,
        };
        let devices = self.clone();
        self.spawner.spawn(async move { drop(devices.request(change, &device.address).await) });
    }

    /// Asks, and then forgets a device.
    pub fn offer_to_forget(&self, device: Device) {
        let devices = self.clone();
        self.spawner.spawn(async move {
            if devices.questions.may_forget(&device.name).await {
                devices.request(Change::Forget, &device.address).await.ok();
            }
        });
    }

    async fn apply(self, change: Change, device: Device) -> Result<(), DeviceError> {
        match change {
            Change::Pair if device.paired => return Ok(()),
            // To connect would pair it with no question.
            Change::Connect if !device.paired => return Err(DeviceError::new("it is not paired")),
            Change::Pair | Change::Connect => self.set_enabled(true).await?,
            Change::Disconnect | Change::Forget => {}
        }
        let _busy = Busy::begin(&self.model, &device.address)?;
        let _pairing = if change == Change::Pair { Some(self.pairing.lock().await) } else { None };
        if self.lock.is_locked() {
            return Err(DeviceError::new("the device has locked meanwhile"));
        }
        let outcome = self.source.apply(change, &device, &self.questions).await;
        outcome.inspect_err(|error| self.toasts.show(&format_args!("{}: {error}", device.name)))
    }

    fn is_enabled(&self, changes: &Changes) -> Option<bool> {
        changes.pick(&self.adapter.state(), |adapter| Some(adapter.as_ref()?.enabled))
    }

    fn is_open(&self, changes: &Changes) -> bool {
        self.has_screen
            && changes.pick(&self.overlay.model(), |overlay| overlay.shows(BLUETOOTH_VIEW))
    }

    fn update(&self, changes: &Changes) {
        let enabled = self.is_enabled(changes);
        let is_wanted = self.is_open(changes) && enabled == Some(true);
        let devices = if is_wanted { self.list(changes) } else { Vec::new() };
        self.model.edit(|model| (model.enabled, model.devices) = (enabled, devices.into()));
    }

    /// A search takes the radio from a pairing, so it pauses for one.
    async fn search_while_wanted(self) {
        let mut is_searching = false;
        let mut refusals = 0;
        loop {
            let changes = Changes::default();
            let end =
                changes.read(&self.search_until.subscribe()).filter(|end| Instant::now() < *end);
            end.into_iter().for_each(|end| changes.also(sleep_until(end)));
            let is_wanted = (self.is_open(&changes) || end.is_some())
                && self.is_enabled(&changes) == Some(true)
                && changes.pick(&self.model(), |model| model.busy.is_empty());
            if is_wanted != is_searching {
                match self.source.set_searching(is_wanted).await {
                    // An adapter that has only just come on refuses at first.
                    Err(error) if is_wanted => {
                        refusals += 1;
                        if refusals == REFUSALS_UNTOLD {
                            self.toasts.show(&error);
                        }
                        changes.also(sleep(RETRY));
                    }
                    _ => (is_searching, refusals) = (is_wanted, 0),
                }
            }
            changes.next().await;
        }
    }
}

#[async_trait]
impl CoreStartable for Devices {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        self.spawner.attach(context);
        context.spawn(self.clone().search_while_wanted());
        let devices = self.clone();
        context.follow(move |changes| devices.update(changes));
        Ok(())
    }
}

/// Has a device count as busy until this is dropped.
struct Busy<'a>(&'a watch::Sender<BluetoothModel>, &'a str);

impl<'a> Busy<'a> {
    fn begin(
        model: &'a watch::Sender<BluetoothModel>,
        address: &'a str,
    ) -> Result<Self, DeviceError> {
        let is_first = model.send_if_modified(|model| model.busy.insert(address.to_owned()));
        is_first.then(|| Self(model, address)).ok_or_else(|| DeviceError::new("it is busy"))
    }
}

impl Drop for Busy<'_> {
    fn drop(&mut self) {
        self.0.send_if_modified(|model| model.busy.remove(self.1));
    }
}
