//! The wall clock.

use std::{
    pin::Pin,
    time::{Duration, SystemTime},
};

use shaku::Interface;
use sysui_core::binding;
use tokio::sync::watch;

use crate::DeviceError;

/// The date and the time of day.
pub trait Clock: Interface {
    /// The time now.
    fn now(&self) -> SystemTime;

    /// Changes whenever the time jumps or the zone changes, but not as time passes.
    fn state(&self) -> watch::Receiver<ClockState>;

    /// Ends once this much time has passed.
    ///
    /// The default is tokio's timer, which wakes the process a few times on the way to a far deadline.
    fn alarm(&self, after: Duration) -> Pin<Box<dyn Future<Output = ()> + Send>> {
        Box::pin(tokio::time::sleep(after))
    }

    /// Moves the device to the zone with this IANA name.
    fn set_time_zone<'a>(
        &'a self,
        _zone: &'a str,
    ) -> Pin<Box<dyn Future<Output = Result<(), DeviceError>> + Send + 'a>> {
        Box::pin(async { Err(DeviceError::new("this device cannot change its time zone")) })
    }
}

binding!(dyn Clock, in Global);

/// What decides the time on screen, besides its passing.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClockState {
    /// An IANA name such as `Europe/Paris`, or `None` for the system's zone.
    pub zone: Option<String>,
    /// How often the time has been set or the device has resumed.
    pub jumps: u64,
    /// How often the device has resumed.
    pub resumes: u64,
}
