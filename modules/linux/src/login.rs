//! The login session that the shell runs in, from logind.

use std::{convert::Infallible, future::pending, sync::Arc, time::Duration};

use rustix::process::getuid;
use serde::{Serialize, de::DeserializeOwned};
use sysui_core::{Dump, Global, Injector, Publish, StartContext, binding};
use sysui_platform::DeviceError;
use tokio::{select, sync::watch};
use zbus::{DynamicType, Message, OwnedFd, OwnedObjectPath, Type};

use crate::{
    Backend, State, Troubles,
    dbus::{Daemon, Mirror, Object, Objects, PROPERTIES, Runs, Source, SystemBus},
    dump_state,
};

const MANAGER: &str = "org.freedesktop.login1.Manager";
const MANAGER_PATH: &str = "/org/freedesktop/login1";
const SESSION: &str = "org.freedesktop.login1.Session";
/// The lock depends on these calls, so a logind or a polkit that is only slow is waited for.
const PATIENCE: Duration = Duration::from_secs(30);

const LOGIND: Daemon = Daemon {
    title: "logind",
    name: "org.freedesktop.login1",
    source: Source::Single { path: MANAGER_PATH, interface: MANAGER },
    runs: Runs::OnceAsked,
};

/// A row of `ListSessions`: the id, the user's id and name, the seat and the object.
type Listed = (String, u32, String, String, OwnedObjectPath);

/// The shell's own session, found again after each login, logout and restart of logind.
pub struct LoginSession {
    /// For its signals.
    pub logind: Arc<Mirror>,
    troubles: Arc<Troubles>,
    path: State<OwnedObjectPath>,
}

binding!(LoginSession = LoginSession::new, in Global);

impl LoginSession {
    fn new(inject: &Injector<Global>) -> Self {
        Self {
            logind: inject.get::<SystemBus>().mirror(&LOGIND),
            troubles: inject.get(),
            path: State::default(),
        }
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

    /// Calls a method of logind itself, for which polkit is asked.
    pub async fn call_manager(
        &self,
        method: &str,
        arguments: &(impl Serialize + DynamicType + Sync),
    ) -> Result<(), DeviceError> {
        self.logind
            .call_within(PATIENCE, MANAGER_PATH, (MANAGER, method), arguments)
            .await
            .map(drop)
    }

    /// How long logind lets an inhibitor hold sleep back.
    pub fn longest_delay(&self) -> Option<Duration> {
        let micros = self.logind.peek(|logind| logind.first(MANAGER)?.get("InhibitDelayMaxUSec"));
        micros.map(Duration::from_micros)
    }

    /// Holds an inhibitor, such as `("sleep", "delay")`, until the future is dropped. If logind or
    /// polkit refuses or is slow, it asks again. `purpose` completes "to" and "cannot".
    pub async fn inhibit(&self, (what, mode): (&str, &str), purpose: &str) -> Infallible {
        let arguments = (what, "sysui", format!("To {purpose}"), mode);
        let ask = || self.ask::<OwnedFd>(MANAGER_PATH, (MANAGER, "Inhibit"), &arguments);
        let _held = self.troubles.insist(purpose, ask).await;
        pending().await
    }

    async fn ask<Answer: DeserializeOwned + Type>(
        &self,
        path: &str,
        method: (&str, &str),
        arguments: &(impl Serialize + DynamicType + Sync),
    ) -> Result<Answer, DeviceError> {
        let answer = self.logind.call_within(PATIENCE, path, method, arguments).await?;
        answer.body().deserialize().map_err(DeviceError::new)
    }

    async fn follow(self: Arc<Self>) {
        loop {
            let owner = self.logind.peek(Objects::owner);
            self.path.send_replace(None);
            select! {
                () = self.logind.until(|logind| logind.owner() != owner) => {}
                _ = self.follow_sessions(), if owner.is_some() => {}
            }
        }
    }

    async fn follow_sessions(&self) -> Infallible {
        let mut events = self.logind.events();
        loop {
            self.path.publish(self.troubles.insist("find the login session", || self.find()).await);
            // After a gap in the events, one of those may have been missed.
            while events.recv().await.is_ok_and(|event| !is_login_or_logout(&event)) {}
        }
    }

    /// The session that the environment names, or else the user's session at the screen.
    async fn find(&self) -> Result<Option<OwnedObjectPath>, DeviceError> {
        let listed: Vec<Listed> = self.ask(MANAGER_PATH, (MANAGER, "ListSessions"), &()).await?;
        let named = std::env::var("XDG_SESSION_ID").ok();
        if let Some((.., path)) = listed.iter().find(|(id, ..)| Some(id) == named.as_ref()) {
            return Ok(Some(path.clone()));
        }
        let mut candidates = Vec::new();
        for (_, user, _, seat, path) in listed {
            if user == getuid().as_raw() {
                let (is_graphical, is_active) = self.describe(&path).await?;
                // One over SSH has neither a seat nor a screen.
                let has_seat = !seat.is_empty();
                if has_seat || is_graphical {
                    let is_current = self.path.borrow().as_ref() == Some(&path);
                    candidates.push(((has_seat, is_graphical, is_active, is_current), path));
                }
            }
        }
        Ok(candidates.into_iter().max_by_key(|(rank, _)| *rank).map(|(_, path)| path))
    }

    /// Whether a session is graphical, and whether it is active.
    async fn describe(&self, path: &OwnedObjectPath) -> Result<(bool, bool), DeviceError> {
        let properties = self.ask(path.as_str(), (PROPERTIES, "GetAll"), &SESSION).await?;
        let session = Object { path: path.as_str(), properties: &properties };
        Ok((matches!(session.get("Type"), Some("wayland" | "x11")), session.is("Active")))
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

fn is_login_or_logout(event: &Message) -> bool {
    let header = event.header();
    header.member().is_some_and(|member| matches!(member.as_str(), "SessionNew" | "SessionRemoved"))
}
