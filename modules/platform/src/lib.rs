//! The device as the shell sees it: one trait per piece of hardware, with fakes and a simulation.
//!
//! Each trait has a `state` that is `None` while the hardware is absent. A setter returns once the
//! state shows the change, or errs and leaves the state true.

mod audio;
mod clock;
mod fake;
mod inbox;
mod launcher;
mod mobile;
mod network;
mod power;
mod sensors;
mod session;
mod simulated;
mod storage;
mod switch;
mod vehicle;

pub use audio::{Audio, AudioState};
pub use clock::{Clock, ClockState};
pub use fake::{
    Fake, FakeAudio, FakeBacklight, FakeBattery, FakeBluetooth, FakeClock, FakeConnectivity,
    FakeInbox, FakeKeyboard, FakeLauncher, FakeMobile, FakeProximity, FakeSession, FakeStorage,
    FakeSwitch, FakeVehicle, FakeWifi,
};
pub use inbox::{Inbox, Incoming, Outcome, Recipient, Urgency};
pub use launcher::Launcher;
pub use mobile::{Mobile, MobileState, NetworkType, Sim};
pub use network::{
    Bluetooth, BluetoothState, Connectivity, DefaultNetwork, Transport, Verdict, Wifi, WifiNetwork,
    WifiState,
};
pub use power::{Backlight, Battery, BatteryState};
pub use sensors::{Keyboard, Proximity};
pub use session::{Session, SessionState};
pub use simulated::Simulated;
pub use storage::{Drive, Storage};
pub use switch::{AirplaneMode, PowerSaver, Switch, Torch};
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
