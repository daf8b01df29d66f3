//! The hardware that several features use, one trait per piece, with fakes and a simulation.
//!
//! Each trait has a `state` that is `None` while the hardware is absent. A setter returns once the
//! state shows the change, or errs and leaves the state true.

mod clock;
mod compositor;
mod fake;
mod file;
mod launcher;
mod mobile;
mod network;
mod power;
mod sensors;
mod simulated;
mod switch;
mod tasks;
mod vehicle;

pub use clock::{Clock, ClockState};
pub use compositor::{Compositor, CompositorRequest, Rest};
pub use fake::{
    Fake, FakeBacklight, FakeBattery, FakeBluetooth, FakeClock, FakeConnectivity, FakeKeyboard,
    FakeLauncher, FakeMobile, FakeProximity, FakeSwitch, FakeVehicle, FakeWifi,
};
pub use file::{path_in_uri, read_regular_file};
pub use launcher::{AppLaunch, Launched, Launcher, is_installed, places_of_program};
pub use mobile::{Mobile, MobileState, NetworkType, Sim};
pub use network::{
    Bluetooth, BluetoothState, Connectivity, DataActivity, DefaultNetwork, Transport, Verdict,
    Wifi, WifiNetwork, WifiState,
};
pub use power::{Backlight, Battery, BatteryState};
pub use sensors::{Keyboard, Proximity};
pub use simulated::{SimBinder, Simulated, SimulatedRadios};
pub use switch::{AirplaneMode, PowerSaver, Switch, Torch};
pub use tasks::{Task, TaskId, TaskList, TaskRequest, Tasks};
pub use vehicle::{Climate, Gear, Vehicle};

/// Why the device did not do what was asked.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct DeviceError(String);

impl DeviceError {
    /// An error with a reason that a user can read.
    pub fn new(reason: impl std::fmt::Display) -> Self {
        Self(reason.to_string())
    }
}
