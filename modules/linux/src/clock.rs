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
use sysui_core::{Binder, Changes, Dump, Global, Injector, Publish, StartContext, binding};
use sysui_platform::{Clock, ClockState, DeviceError};
use tokio::{io::AsyncReadExt, net::unix::pipe, sync::watch};

use crate::{
    Backend, BackendBinder, LoginSession,
    dbus::{Daemon, Mirror, Objects, Runs, Source, SystemBus},
    sleep_signal,
};

const TIMEDATE: &str = "org.freedesktop.timedate1";
const PATH: &str = "/org/freedesktop/timedate1";
/// The call may have to start timedated, and polkit.
const LONGEST_START: Duration = Duration::from_secs(20);

/// Whoever changes the zone starts it. Until then the system's own zone holds.
const TIMEDATED: Daemon = Daemon {
    title: "timedated",
    name: TIMEDATE,
    source: Source::Single { path: PATH, interface: TIMEDATE },
    runs: Runs::Briefly,
};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.backend::<SystemClock>();
    binder.bind_with::<dyn Clock>(|inject| inject.get::<SystemClock>());
}

struct SystemClock {
    timedated: Arc<Mirror>,
    login: Arc<LoginSession>,
    state: watch::Sender<ClockState>,
}

binding!(SystemClock = SystemClock::new, in Global);

impl Backend for SystemClock {
    fn start(self: Arc<Self>, context: &StartContext) {
        context.spawn(self.clone().follow_steps());
        context.spawn(self.clone().follow_resumes());
        context.follow(move |changes| self.update_zone(changes));
    }

    fn dump(&self, out: &mut Dump) {
        out.field("clock", format_args!("{:?}", *self.state.borrow()));
    }
}

impl SystemClock {
    fn new(inject: &Injector<Global>) -> Self {
        Self {
            timedated: inject.get::<SystemBus>().mirror(&TIMEDATED),
            login: inject.get(),
            state: watch::Sender::default(),
        }
    }

    /// timedated exits when it is idle, so the last zone that it named is kept.
    fn update_zone(&self, changes: &Changes) {
        let zone = |objects: &Objects| objects.first(TIMEDATE)?.get("Timezone").map(str::to_owned);
        if let Some(zone) = self.timedated.read(changes, zone) {
            self.state.edit(|clock| clock.zone = Some(zone).filter(|zone| !zone.is_empty()));
        }
    }

    /// Reads a timer that never expires, and that the kernel cancels whenever the clock is set.
    async fn follow_steps(self: Arc<Self>) -> io::Result<()> {
        let flags = TimerfdTimerFlags::ABSTIME | TimerfdTimerFlags::CANCEL_ON_SET;
        let mut timer =
            timer(TimerfdClockId::Realtime, flags, Timespec { tv_sec: i64::MAX, tv_nsec: 0 })?;
        loop {
            match timer.read(&mut [0; 8]).await {
                Err(error) if Errno::from_io_error(&error) != Some(Errno::CANCELED) => {
                    return Err(error);
                }
                _ => self.state.edit(|clock| clock.jumps += 1),
            };
        }
    }

    async fn follow_resumes(self: Arc<Self>) {
        let mut events = self.login.logind.events();
        loop {
            // A missed signal may have been a resume.
            if events.recv().await.map_or(true, |event| sleep_signal(&event) == Some(false)) {
                self.state.edit(|clock| {
                    (clock.jumps, clock.resumes) = (clock.jumps + 1, clock.resumes + 1)
                });
            }
        }
    }
}

impl Clock for SystemClock {
    fn now(&self) -> SystemTime {
        SystemTime::now()
    }

    fn state(&self) -> watch::Receiver<ClockState> {
        self.state.subscribe()
    }

    fn set_time_zone<'a>(
        &'a self,
        zone: &'a str,
    ) -> Pin<Box<dyn Future<Output = Result<(), DeviceError>> + Send + 'a>> {
        Box::pin(async move {
            let may_ask_for_a_password = false;
            let arguments = (zone, may_ask_for_a_password);
            self.timedated
                .call_within(LONGEST_START, PATH, (TIMEDATE, "SetTimezone"), &arguments)
                .await?;
            self.state.edit(|clock| clock.zone = Some(zone.to_owned()));
            Ok(())
        })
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
