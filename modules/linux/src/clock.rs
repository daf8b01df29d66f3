//! The wall clock: its zone from timedated, its steps from the kernel, and resumes from logind.

use std::{
    io,
    pin::Pin,
    sync::Arc,
    time::{Duration, SystemTime},
};

use rustix::{
    io::Errno,
    time::{
        Itimerspec, TimerfdClockId, TimerfdFlags, TimerfdTimerFlags, Timespec, timerfd_create,
        timerfd_settime,
    },
};
use sysui_core::{Changes, Publish};
use sysui_platform::{Clock, ClockState};
use tokio::{io::AsyncReadExt, net::unix::pipe, sync::watch};

use crate::{
    dbus::{Daemon, Objects, Source},
    session::{LOGIND, sleep_signal},
    system::System,
};

const TIMEDATE: &str = "org.freedesktop.timedate1";

/// Whoever changes the zone starts it. Until then the system's own zone holds.
pub(crate) const TIMEDATED: Daemon = Daemon {
    title: "timedated",
    name: TIMEDATE,
    source: Source::Single { path: "/org/freedesktop/timedate1", interface: TIMEDATE },
    activate: false,
};

/// timedated exits when it is idle, so the last zone that it named is kept.
pub(crate) fn update_zone(system: &System, changes: &Changes) {
    let zone = |it: &Objects| it.first(TIMEDATE)?.get("Timezone").map(str::to_owned);
    if let Some(zone) = system.mirror(&TIMEDATED).read(changes, zone) {
        system.devices.clock.edit(|clock| clock.zone = Some(zone).filter(|it| !it.is_empty()));
    }
}

/// Reads a timer that never expires, and that the kernel cancels whenever the clock is set.
pub(crate) async fn follow_steps(system: Arc<System>) -> io::Result<()> {
    let flags = TimerfdTimerFlags::ABSTIME | TimerfdTimerFlags::CANCEL_ON_SET;
    let mut timer =
        timer(TimerfdClockId::Realtime, flags, Timespec { tv_sec: i64::MAX, tv_nsec: 0 })?;
    loop {
        match timer.read(&mut [0; 8]).await {
            Err(error) if Errno::from_io_error(&error) != Some(Errno::CANCELED) => {
                return Err(error);
            }
            _ => system.devices.clock.edit(|clock| clock.jumps += 1),
        };
    }
}

pub(crate) async fn follow_resumes(system: Arc<System>) {
    let mut events = system.mirror(&LOGIND).events();
    loop {
        // A missed signal may have been a resume.
        if events.recv().await.map_or(true, |event| sleep_signal(&event) == Some(false)) {
            system.devices.clock.edit(|clock| clock.jumps += 1);
        }
    }
}

impl Clock for System {
    fn now(&self) -> SystemTime {
        SystemTime::now()
    }

    fn state(&self) -> watch::Receiver<ClockState> {
        self.devices.clock.subscribe()
    }

    fn alarm(&self, after: Duration) -> Pin<Box<dyn Future<Output = ()> + Send>> {
        let ring = async move {
            // A time of zero would switch the timer off.
            let after = after.max(Duration::from_nanos(1)).try_into().map_err(io::Error::other)?;
            timer(TimerfdClockId::Boottime, TimerfdTimerFlags::empty(), after)?
                .read(&mut [0; 8])
                .await
        };
        Box::pin(async move {
            if ring.await.is_err() {
                tokio::time::sleep(after).await;
            }
        })
    }
}

fn timer(
    clock: TimerfdClockId,
    flags: TimerfdTimerFlags,
    time: Timespec,
) -> io::Result<pipe::Receiver> {
    let timer = timerfd_create(clock, TimerfdFlags::CLOEXEC | TimerfdFlags::NONBLOCK)?;
    timerfd_settime(
        &timer,
        flags,
        &Itimerspec { it_interval: Timespec::default(), it_value: time },
    )?;
    pipe::Receiver::from_owned_fd_unchecked(timer)
}
