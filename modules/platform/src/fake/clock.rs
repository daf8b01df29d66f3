//! A stand-in for the wall clock.

use std::{pin::Pin, sync::Arc, time::SystemTime};

use parking_lot::Mutex;
use sysui_core::Publish;
use tokio::{sync::watch, time::Instant};

use crate::{Clock, ClockState, DeviceError};

/// A fake [`Clock`] that runs on tokio's time, so it stands still while that is paused.
#[derive(Clone)]
pub struct FakeClock {
    /// What the clock said at one moment.
    origin: Arc<Mutex<(SystemTime, Instant)>>,
    state: watch::Sender<ClockState>,
}

impl Default for FakeClock {
    fn default() -> Self {
        let origin = Arc::new(Mutex::new((SystemTime::now(), Instant::now())));
        Self { origin, state: watch::Sender::default() }
    }
}

impl FakeClock {
    /// Makes the time jump.
    pub fn set_time(&self, time: SystemTime) {
        *self.origin.lock() = (time, Instant::now());
        self.state.edit(|state| state.jumps += 1);
    }

    /// Moves to the zone with this IANA name.
    pub fn set_zone(&self, zone: &str) {
        self.state.edit(|state| state.zone = Some(zone.to_owned()));
    }
}

impl Clock for FakeClock {
    fn now(&self) -> SystemTime {
        let (time, moment) = *self.origin.lock();
        time + moment.elapsed()
    }

    fn state(&self) -> watch::Receiver<ClockState> {
        self.state.subscribe()
    }

    fn set_time_zone<'a>(
        &'a self,
        zone: &'a str,
    ) -> Pin<Box<dyn Future<Output = Result<(), DeviceError>> + Send + 'a>> {
        self.set_zone(zone);
        Box::pin(async { Ok(()) })
    }
}
