//! The login session that the shell runs in, from logind.

use std::{sync::Arc, time::Duration};

use serde::Serialize;
use sysui_core::{Changes, Dump, Global, Injector, StartContext, binding};
use sysui_platform::DeviceError;
use tokio::{select, sync::watch};
use zbus::{DynamicType, Message, OwnedFd, OwnedObjectPath};

use crate::{
    Backend, State,
    dbus::{Daemon, Mirror, Objects, Source, SystemBus},
    dump_state,
};

const MANAGER: &str = "org.freedesktop.login1.Manager";
const MANAGER_PATH: &str = "/org/freedesktop/login1";
const SESSION: &str = "org.freedesktop.login1.Session";

const LOGIND: Daemon = Daemon {
    title: "logind",
    name: "org.freedesktop.login1",
    source: Source::Single { path: MANAGER_PATH, interface: MANAGER },
    activate: true,
};

/// The shell's own session, found again after each restart of logind.
pub struct LoginSession {
    /// For its signals.
    pub logind: Arc<Mirror>,
    path: State<OwnedObjectPath>,
}

binding!(LoginSession = LoginSession::new, in Global);

impl LoginSession {
    fn new(inject: &Injector<Global>) -> Self {
        Self { logind: inject.get::<SystemBus>().mirror(&LOGIND), path: State::default() }
    }

    /// The session's object, or `None` outside one. It changes with each run of logind.
    pub fn path(&self) -> watch::Receiver<Option<OwnedObjectPath>> {
        self.path.subscribe()
    }

    /// Calls a method of the session.
    pub async fn call(
        &self,
        method: &str,
        arguments: &(impl Serialize + DynamicType + Sync),
    ) -> Result<(), DeviceError> {
        let path = self.path.borrow().clone();
        let path = path.ok_or_else(|| DeviceError::new("the shell is in no login session"))?;
        self.logind.call(path.as_str(), (SESSION, method), arguments).await.map(drop)
    }

    /// Has sleep wait until the descriptor is closed.
    pub async fn delay_sleep(&self, reason: &str) -> Result<OwnedFd, DeviceError> {
        let arguments = ("sleep", "sysui", reason, "delay");
        let answer = self.logind.call(MANAGER_PATH, (MANAGER, "Inhibit"), &arguments).await?;
        answer.body().deserialize().map_err(DeviceError::new)
    }

    async fn follow(self: Arc<Self>) {
        loop {
            let owner = self.logind.peek(Objects::owner);
            self.path.send_replace(None);
            select! {
                () = self.logind_replaced(&owner) => continue,
                found = self.find(), if owner.is_some() => match found {
                    Ok(path) => _ = self.path.send_replace(Some(path)),
                    Err(error) => tracing::info!("the shell is in no login session: {error}"),
                },
            }
            self.logind_replaced(&owner).await;
        }
    }

    async fn find(&self) -> Result<OwnedObjectPath, DeviceError> {
        let id = std::env::var("XDG_SESSION_ID").unwrap_or_else(|_| "auto".to_owned());
        let method = (MANAGER, "GetSession");
        // Without a limit: if a busy logind were given up on, the screen would never lock.
        let found = self.logind.call_within(Duration::MAX, MANAGER_PATH, method, &id).await?;
        found.body().deserialize().map_err(DeviceError::new)
    }

    async fn logind_replaced(&self, owner: &Option<String>) {
        loop {
            let changes = Changes::default();
            if self.logind.read(&changes, Objects::owner) != *owner {
                return;
            }
            changes.next().await;
        }
    }
}

impl Backend for LoginSession {
    fn start(self: Arc<Self>, context: &StartContext) {
        context.spawn(self.follow());
    }

    fn dump(&self, out: &mut Dump) {
        dump_state(out, "login", &self.path);
    }
}

/// What one of logind's signals says of sleep: `true` before it, and `false` after it.
pub fn sleep_signal(event: &Message) -> Option<bool> {
    event.header().member().filter(|member| member.as_str() == "PrepareForSleep")?;
    event.body().deserialize().ok()
}
