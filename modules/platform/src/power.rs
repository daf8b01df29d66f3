//! The battery and the backlight.

use async_trait::async_trait;
use serde::Serialize;
use shaku::Interface;
use sysui_core::binding;
use tokio::sync::watch;

use crate::DeviceError;

/// The device's battery.
pub trait Battery: Interface {
    /// `None` on a device without one.
    fn state(&self) -> watch::Receiver<Option<BatteryState>>;
}

binding!(dyn Battery, in Global);

/// How the battery is doing.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct BatteryState {
    /// The charge, from 0 to 100.
    pub level: u8,
    /// Whether a charger is connected.
    pub plugged: bool,
}

impl BatteryState {
    /// A level above 100 counts as 100.
    pub fn new(level: u8, plugged: bool) -> Self {
        Self { level: level.min(100), plugged }
    }
}

impl Default for BatteryState {
    fn default() -> Self {
        Self::new(100, false)
    }
}

/// The brightness of the screen.
#[async_trait]
pub trait Backlight: Interface {
    /// From 0 to 100, or `None` if it cannot be changed.
    fn state(&self) -> watch::Receiver<Option<u8>>;

    /// Sets the brightness, from 0 to 100. Even 0 leaves the screen readable.
    async fn set(&self, percent: u8) -> Result<(), DeviceError>;
}

binding!(dyn Backlight, in Global);
