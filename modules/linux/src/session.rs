//! The login session, from logind: requests to lock, and locking before sleep.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use parking_lot::Mutex;
use sysui_core::{Changes, Publish};
use sysui_platform::{DeviceError, Session, SessionState};
use tokio::{select, sync::watch, time::timeout};
use zbus::{Message, OwnedFd, OwnedObjectPath};

use crate::{
    dbus::{Daemon, Mirror, Objects, Source},
    system::{State, System},
};

const MANAGER: &str = "org.freedesktop.login1.Manager";
const MANAGER_PATH: &str = "/org/freedesktop/login1";
const SESSION: &str = "org.freedesktop.login1.Session";

pub(crate) const LOGIND: Daemon = Daemon {
    title: "logind",
    name: "org.freedesktop.login1",
    source: Source::Single { path: MANAGER_PATH, interface: MANAGER },
    activate: true,
};

/// How long sleep is held back for the lock screen.
const LONGEST_LOCK: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(crate) struct LoginSession {
    pub state: State<SessionState>,
    path: Mutex<Option<OwnedObjectPath>>,
    /// Outlives a restart of logind, so that the count of requests never falls.
    last: Mutex<SessionState>,
}

impl LoginSession {
    fn edit(&self, edit: impl FnOnce(&mut SessionState)) {
        let mut last = self.last.lock();
        edit(&mut last);
        self.state.publish(self.path.lock().is_some().then(|| last.clone()));
    }

    fn enter(&self, path: Option<OwnedObjectPath>) {
        *self.path.lock() = path;
        self.edit(|_| {});
    }
}

/// `true` before sleep, and `false` after it.
pub(crate) fn sleep_signal(event: &Message) -> Option<bool> {
    event.header().member().filter(|it| it.as_str() == "PrepareForSleep")?;
    event.body().deserialize().ok()
}

pub(crate) async fn follow(system: Arc<System>) {
    let logind = system.mirror(&LOGIND);
    loop {
        let owner = logind.peek(Objects::owner);
        system.devices.session.enter(None);
        select! {
            () = replaced(logind, &owner) => continue,
            Err(error) = attend(&system), if owner.is_some() => {
                tracing::info!("the shell is in no login session: {error}");
            }
        }
        replaced(logind, &owner).await;
    }
}

async fn replaced(logind: &Mirror, owner: &Option<String>) {
    loop {
        let changes = Changes::default();
        if logind.read(&changes, Objects::owner) != *owner {
            return;
        }
        changes.next().await;
    }
}

/// Serves one run of logind.
async fn attend(system: &System) -> Result<(), DeviceError> {
    let (logind, session) = (system.mirror(&LOGIND), &system.devices.session);
    let mut events = logind.events();
    let id = std::env::var("XDG_SESSION_ID").unwrap_or_else(|_| "auto".to_owned());
    // Without a limit: if a busy logind were given up on, the screen would never lock.
    let found =
        logind.call_within(Duration::MAX, MANAGER_PATH, (MANAGER, "GetSession"), &id).await?;
    let path: OwnedObjectPath = found.body().deserialize().map_err(DeviceError::new)?;
    let mut delay = delay_sleep(logind).await;
    session.enter(Some(path.clone()));
    if session.last.lock().locked {
        system.set_locked(true).await.ok();
    }
    loop {
        let Ok(event) = events.recv().await else { continue };
        let header = event.header();
        let is_ours = header.path().is_some_and(|it| it.as_str() == path.as_str());
        match sleep_signal(&event) {
            Some(true) => {
                session.edit(|state| state.lock_requests += 1);
                let mut state = session.state.subscribe();
                let locked = state.wait_for(|it| it.as_ref().is_some_and(|it| it.locked));
                timeout(LONGEST_LOCK, locked).await.ok();
                drop(delay.take());
            }
            Some(false) => delay = delay_sleep(logind).await,
            None if is_ours && header.member().is_some_and(|it| it.as_str() == "Lock") => {
                session.edit(|state| state.lock_requests += 1);
            }
            None => {}
        }
    }
}

/// Sleep waits until the descriptor is closed.
async fn delay_sleep(logind: &Mirror) -> Option<OwnedFd> {
    let arguments = ("sleep", "sysui", "Locking the screen", "delay");
    let answer = logind.call(MANAGER_PATH, (MANAGER, "Inhibit"), &arguments).await;
    let answer = answer.inspect_err(|error| tracing::warn!("cannot lock before sleep: {error}"));
    answer.ok()?.body().deserialize().ok()
}

impl System {
    pub(crate) async fn call_session(
        &self,
        method: &str,
        arguments: &(impl serde::Serialize + zbus::DynamicType + Sync),
    ) -> Result<(), DeviceError> {
        let path = self.devices.session.path.lock().clone();
        let path = path.ok_or_else(|| DeviceError::new("the shell is in no login session"))?;
        self.mirror(&LOGIND).call(path.as_str(), (SESSION, method), arguments).await.map(drop)
    }
}

#[async_trait]
impl Session for System {
    fn state(&self) -> watch::Receiver<Option<SessionState>> {
        self.devices.session.state.subscribe()
    }

    async fn set_locked(&self, locked: bool) -> Result<(), DeviceError> {
        let told = self.call_session("SetLockedHint", &locked).await;
        // A logind that is away now is told when it is back.
        if told.is_ok() || self.devices.session.path.lock().is_none() {
            self.devices.session.edit(|state| state.locked = locked);
        }
        told
    }
}
