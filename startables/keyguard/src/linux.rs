//! The session on logind: its requests to lock and unlock, locking before sleep, and the power key.

use std::{convert::Infallible, sync::Arc, time::Duration};

use async_trait::async_trait;
use parking_lot::Mutex;
use sysui_core::{Binder, Dump, Global, Injector, Module, Publish, StartContext, binding};
use sysui_linux::{
    Backend, BackendBinder, LoginSession, State, Troubles, dbus::Objects, dump_state, sleep_signal,
};
use sysui_platform::DeviceError;
use tokio::{
    select,
    sync::{Notify, broadcast, watch},
    time::timeout,
};
use zbus::{Message, OwnedObjectPath};

use crate::{Session, SessionState};

/// How long logind lets sleep be held back, unless it says otherwise.
const USUAL_DELAY: Duration = Duration::from_secs(5);
/// How long sleep is held back where the shell has a lock screen of another make, or none.
const SHORT_DELAY: Duration = Duration::from_secs(1);

const SLEEP: (&str, &str) = ("sleep", "delay");
/// Without this inhibitor, logind powers the device off.
const POWER_KEY: (&str, &str) = ("handle-power-key", "block");

pub(crate) struct LinuxSession;

impl Module for LinuxSession {
    fn configure(&self, binder: &mut Binder) {
        binder.backend::<Logind>();
        binder.bind_with::<dyn Session>(|inject| inject.get::<Logind>());
    }
}

struct Logind {
    login: Arc<LoginSession>,
    state: State<SessionState>,
    record: Mutex<Record>,
    troubles: Arc<Troubles>,
    /// Set when logind has yet to hear the `hint`.
    untold: Notify,
    /// How many requests to lock have reached the screen, or `None` if nobody says.
    confirmed: watch::Sender<Option<u64>>,
}

#[derive(Default)]
struct Record {
    /// Outlives a restart of logind, so that the count of requests never falls.
    session: SessionState,
    has_logind: bool,
    has_session: bool,
    /// What the lock screen last said. `session` has it once logind does.
    hint: bool,
    unlock_requests: u64,
}

binding!(Logind = Logind::new, in Global);

impl Logind {
    fn new(inject: &Injector<Global>) -> Self {
        Self {
            login: inject.get(),
            state: State::default(),
            record: Mutex::default(),
            troubles: inject.get(),
            untold: Notify::new(),
            confirmed: watch::Sender::default(),
        }
    }

    fn edit(&self, edit: impl FnOnce(&mut Record)) {
        let mut record = self.record.lock();
        edit(&mut record);
        self.state.publish(record.has_logind.then(|| record.session.clone()));
    }

    async fn follow_session(self: Arc<Self>) {
        let mut paths = self.login.path();
        let mut events = self.login.logind.events();
        loop {
            self.edit(|record| record.has_session = false);
            let path = paths.borrow_and_update().clone();
            let Some(path) = path else {
                // What logind says while the session is being found counts. What came before does not.
                events = events.resubscribe();
                paths.changed().await.ok();
                continue;
            };
            select! {
                _ = paths.changed() => {}
                () = self.attend(&path, &mut events) => {}
            }
        }
    }

    /// Serves one session, for one run of logind.
    async fn attend(&self, path: &OwnedObjectPath, events: &mut broadcast::Receiver<Message>) {
        self.edit(|record| record.has_session = true);
        let listen = async {
            loop {
                match events.recv().await {
                    Ok(event) if is_signal(&event, path, "Lock") => self.request_lock(),
                    Ok(event) if is_signal(&event, path, "Unlock") => self.request_unlock(),
                    _ => {}
                }
            }
        };
        select! {
            _ = listen => {}
            _ = self.keep_hint() => {}
            _ = self.login.inhibit(POWER_KEY, "keep the power key"), if has_power_key() => {}
        }
    }

    /// Serves one run of logind. The device sleeps whether or not the shell is in a session.
    async fn lock_for_sleep(&self) {
        let is_awake = watch::Sender::new(true);
        let mut events = self.login.logind.events();
        let listen = async {
            loop {
                let Ok(event) = events.recv().await else { continue };
                let Some(is_going_to_sleep) = sleep_signal(&event) else { continue };
                if is_going_to_sleep {
                    self.lock_before_sleep().await;
                } else if !self.record.lock().hint {
                    // A PIN was entered in the moment between the lock and the sleep.
                    self.request_lock();
                }
                is_awake.send_replace(!is_going_to_sleep);
            }
        };
        select! {
            _ = listen => {}
            _ = self.delay_sleep(is_awake.subscribe()) => {}
        }
    }

    /// Holds sleep back, except from when the screen has locked for it until it is over.
    async fn delay_sleep(&self, mut is_awake: watch::Receiver<bool>) -> Infallible {
        loop {
            is_awake.wait_for(|is_awake| *is_awake).await.ok();
            select! {
                _ = is_awake.changed() => {}
                _ = self.login.inhibit(SLEEP, "lock before sleep") => {}
            }
        }
    }

    /// Tells a new logind of a lock, and any logind what it has refused to hear.
    async fn keep_hint(&self) -> Infallible {
        if self.record.lock().hint {
            self.untold.notify_one();
        }
        loop {
            self.untold.notified().await;
            self.troubles.insist("report the lock", || self.tell()).await;
        }
    }

    async fn tell(&self) -> Result<(), DeviceError> {
        let locked = self.record.lock().hint;
        self.login.call("SetLockedHint", &locked).await?;
        self.edit(|record| record.session.locked = locked);
        Ok(())
    }

    fn request_lock(&self) {
        self.edit(|record| record.session.request_lock());
    }

    fn request_unlock(&self) {
        self.edit(|record| {
            record.unlock_requests += 1;
            record.session.unlock_request = Some(record.unlock_requests);
        });
    }

    async fn lock_before_sleep(&self) {
        self.request_lock();
        let request = Some(self.record.lock().session.lock_requests);
        let mut confirmed = self.confirmed.subscribe();
        if confirmed.borrow().is_some() {
            let on_screen = confirmed.wait_for(|confirmed| *confirmed >= request);
            timeout(self.login.longest_delay().unwrap_or(USUAL_DELAY), on_screen).await.ok();
        } else {
            let mut state = self.state.subscribe();
            let told = state.wait_for(|state| state.as_ref().is_some_and(|session| session.locked));
            timeout(SHORT_DELAY, told).await.ok();
        }
    }
}

/// Only the compositor's config knows whether the key is bound to the shell.
fn has_power_key() -> bool {
    std::env::var_os("SYSUI_POWER_KEY").is_some_and(|value| value == "1")
}

fn is_signal(event: &Message, session: &OwnedObjectPath, name: &str) -> bool {
    let header = event.header();
    header.path().is_some_and(|path| path.as_str() == session.as_str())
        && header.member().is_some_and(|member| member.as_str() == name)
}

impl Backend for Logind {
    fn start(self: Arc<Self>, context: &StartContext) {
        context.spawn(self.clone().follow_session());
        let this = self.clone();
        context.spawn(async move {
            this.login.logind.on_each(Objects::owner, || this.lock_for_sleep()).await
        });
        context.follow(move |changes| {
            let has_logind = self.login.logind.read(changes, Objects::owner).is_some();
            self.edit(|record| record.has_logind = has_logind);
        });
    }

    fn dump(&self, out: &mut Dump) {
        dump_state(out, "session", &self.state);
    }
}

#[async_trait]
impl Session for Logind {
    fn state(&self) -> watch::Receiver<Option<SessionState>> {
        self.state.subscribe()
    }

    async fn set_locked(&self, locked: bool) -> Result<(), DeviceError> {
        self.edit(|record| {
            record.hint = locked;
            // A session that is away now is told when it is back.
            if !record.has_session {
                record.session.locked = locked;
            }
        });
        self.tell().await.inspect_err(|_| self.untold.notify_one())
    }

    fn confirm(&self, lock_requests: u64) {
        self.confirmed.publish(Some(lock_requests));
    }
}
