//! Stand-ins for the device traits, for tests.

mod absent;
mod clock;
mod vehicle;

use std::sync::Arc;

use async_trait::async_trait;
pub use clock::FakeClock;
use parking_lot::Mutex;
use sysui_core::Publish;
use tokio::sync::watch;
pub use vehicle::FakeVehicle;

use crate::{
    Backlight, Battery, BatteryState, Bluetooth, BluetoothState, Connectivity, DefaultNetwork,
    DeviceError, Keyboard, Launcher, Mobile, MobileState, Proximity, Switch, Wifi, WifiState,
};

/// Hardware whose state a test sets and reads. Clones share that state.
#[derive(Clone)]
pub struct Fake<State> {
    state: watch::Sender<Option<State>>,
    refusal: Arc<Mutex<Option<DeviceError>>>,
}

/// A fake [`Battery`], full at first.
pub type FakeBattery = Fake<BatteryState>;
/// A fake [`Backlight`].
pub type FakeBacklight = Fake<u8>;
/// A fake [`Bluetooth`] adapter, off at first.
pub type FakeBluetooth = Fake<BluetoothState>;
/// A fake [`Connectivity`], on unchecked Wi-Fi at first.
pub type FakeConnectivity = Fake<DefaultNetwork>;
/// A fake [`Mobile`], with no SIM at first.
pub type FakeMobile = Fake<MobileState>;
/// A fake [`Keyboard`].
pub type FakeKeyboard = Fake<u32>;
/// A fake [`Launcher`], which starts nothing and remembers the last command.
pub type FakeLauncher = Fake<Vec<String>>;
/// A fake [`Proximity`] sensor, uncovered at first.
pub type FakeProximity = Fake<bool>;
/// A fake of any [`Switch`], off at first.
pub type FakeSwitch = Fake<bool>;
/// A fake [`Wifi`] radio, off at first.
pub type FakeWifi = Fake<WifiState>;

impl<State: Default> Default for Fake<State> {
    fn default() -> Self {
        Self { state: watch::Sender::new(Some(State::default())), refusal: Arc::default() }
    }
}

impl<State: Clone + PartialEq> Fake<State> {
    /// The state now, or `None` if the hardware is absent.
    pub fn current(&self) -> Option<State> {
        self.state.borrow().clone()
    }

    /// Sets the state. `None` takes the hardware away.
    pub fn report(&self, state: impl Into<Option<State>>) {
        self.state.publish(state.into());
    }

    /// Edits the state, if the hardware is present.
    pub fn edit(&self, edit: impl FnOnce(&mut State)) {
        self.state.edit(|state| state.as_mut().map_or((), edit));
    }

    /// Makes every request from the shell fail with this reason, or work again for `None`.
    pub fn refuse(&self, reason: Option<&str>) {
        *self.refusal.lock() = reason.map(DeviceError::new);
    }

    /// Hardware that begins in this state, or absent.
    #[doc(hidden)]
    pub fn reporting(state: impl Into<Option<State>>) -> Self {
        Self { state: watch::Sender::new(state.into()), refusal: Arc::default() }
    }

    /// What a device trait's `state` returns.
    #[doc(hidden)]
    pub fn subscribe(&self) -> watch::Receiver<Option<State>> {
        self.state.subscribe()
    }

    /// What a device trait's setter does: the edit, unless the hardware is absent or refuses.
    #[doc(hidden)]
    pub fn obey(&self, edit: impl FnOnce(&mut State)) -> Result<(), DeviceError> {
        self.refusal.lock().clone().map_or(Ok(()), Err)?;
        self.current().ok_or_else(|| DeviceError::new("the hardware is absent"))?;
        self.edit(edit);
        Ok(())
    }
}

impl FakeBattery {
    /// Sets the charge, from 0 to 100.
    pub fn set_level(&self, level: u8) {
        self.edit(|battery| battery.level = level.min(100));
    }

    /// Connects or disconnects the charger.
    pub fn set_plugged(&self, plugged: bool) {
        self.edit(|battery| battery.plugged = plugged);
    }
}

impl Battery for FakeBattery {
    fn state(&self) -> watch::Receiver<Option<BatteryState>> {
        self.state.subscribe()
    }
}

#[async_trait]
impl Backlight for FakeBacklight {
    fn state(&self) -> watch::Receiver<Option<u8>> {
        self.state.subscribe()
    }

    async fn set(&self, percent: u8) -> Result<(), DeviceError> {
        self.obey(|state| *state = percent.min(100))
    }
}

#[async_trait]
impl<Which: 'static> Switch<Which> for FakeSwitch {
    fn state(&self) -> watch::Receiver<Option<bool>> {
        self.state.subscribe()
    }

    async fn set(&self, on: bool) -> Result<(), DeviceError> {
        self.obey(|state| *state = on)
    }
}

#[async_trait]
impl Wifi for FakeWifi {
    fn state(&self) -> watch::Receiver<Option<WifiState>> {
        self.state.subscribe()
    }

    async fn set_enabled(&self, enabled: bool) -> Result<(), DeviceError> {
        self.obey(|wifi| *wifi = WifiState::new(enabled, wifi.network.take()))
    }
}

#[async_trait]
impl Bluetooth for FakeBluetooth {
    fn state(&self) -> watch::Receiver<Option<BluetoothState>> {
        self.state.subscribe()
    }

    async fn set_enabled(&self, enabled: bool) -> Result<(), DeviceError> {
        self.obey(|adapter| *adapter = BluetoothState::new(enabled, adapter.connected.clone()))
    }
}

#[async_trait]
impl Mobile for FakeMobile {
    fn state(&self) -> watch::Receiver<Option<MobileState>> {
        self.state.subscribe()
    }

    async fn set_data_enabled(&self, enabled: bool) -> Result<(), DeviceError> {
        self.obey(|mobile| mobile.data_enabled = enabled)
    }
}

#[async_trait]
impl Connectivity for FakeConnectivity {
    fn state(&self) -> watch::Receiver<Option<DefaultNetwork>> {
        self.state.subscribe()
    }

    async fn avoid(&self) -> Result<(), DeviceError> {
        self.obey(|_| {}).map(|()| self.report(None))
    }
}

impl Keyboard for FakeKeyboard {
    fn state(&self) -> watch::Receiver<Option<u32>> {
        self.state.subscribe()
    }
}

impl Launcher for FakeLauncher {
    fn launch(&self, command: &[String]) -> Result<(), DeviceError> {
        self.obey(|last| *last = command.to_vec())
    }

    fn state(&self) -> watch::Receiver<Option<Vec<String>>> {
        self.state.subscribe()
    }
}

impl Proximity for FakeProximity {
    fn state(&self) -> watch::Receiver<Option<bool>> {
        self.state.subscribe()
    }
}
