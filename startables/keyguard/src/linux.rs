//! The session on logind: its requests to lock, and locking before sleep.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use parking_lot::Mutex;
use sysui_core::{Binder, Dump, Global, Injector, Module, Publish, StartContext, binding};
use sysui_linux::{Backend, BackendBinder, LoginSession, State, dump_state, sleep_signal};
use sysui_platform::DeviceError;
use tokio::{
    select,
    sync::{broadcast, watch},
    time::timeout,
};
use zbus::{Message, OwnedFd, OwnedObjectPath};

use crate::{Session, SessionState};

/// How long sleep is held back for the lock screen.
const LONGEST_LOCK: Duration = Duration::from_secs(1);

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
}

#[derive(Default)]
struct Record {
    /// Outlives a restart of logind, so that the count of requests never falls.
    session: SessionState,
    is_attended: bool,
}

binding!(Logind = Logind::new, in Global);

impl Logind {
    fn new(inject: &Injector<Global>) -> Self {
        Self { login: inject.get(), state: State::default(), record: Mutex::default() }
    }

    fn edit(&self, edit: impl FnOnce(&mut Record)) {
        let mut record = self.record.lock();
        edit(&mut record);
        self.state.publish(record.is_attended.then(|| record.session.clone()));
    }

    async fn follow(self: Arc<Self>) {
        let mut paths = self.login.path();
        let mut events = self.login.logind.events();
        loop {
            self.edit(|record| record.is_attended = false);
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

    /// Serves one run of logind.
    async fn attend(&self, path: &OwnedObjectPath, events: &mut broadcast::Receiver<Message>) {
        let mut delay = self.delay_sleep().await;
        self.edit(|record| record.is_attended = true);
        if self.record.lock().session.locked {
            self.set_locked(true).await.ok();
        }
        loop {
            let Ok(event) = events.recv().await else { continue };
            match sleep_signal(&event) {
                Some(true) => {
                    self.lock_before_sleep().await;
                    drop(delay.take());
                }
                Some(false) => delay = self.delay_sleep().await,
                None if is_lock_request(&event, path) => self.request_lock(),
                None => {}
            }
        }
    }

    fn request_lock(&self) {
        self.edit(|record| record.session.lock_requests += 1);
    }

    async fn lock_before_sleep(&self) {
        self.request_lock();
        let mut state = self.state.subscribe();
        let locked = state.wait_for(|state| state.as_ref().is_some_and(|session| session.locked));
        timeout(LONGEST_LOCK, locked).await.ok();
    }

    async fn delay_sleep(&self) -> Option<OwnedFd> {
        let delay = self.login.delay_sleep("Locking the screen").await;
        delay.inspect_err(|error| tracing::warn!("cannot lock before sleep: {error}")).ok()
    }
}

fn is_lock_request(event: &Message, session: &OwnedObjectPath) -> bool {
    let header = event.header();
    header.path().is_some_and(|path| path.as_str() == session.as_str())
        && header.member().is_some_and(|member| member.as_str() == "Lock")
}

impl Backend for Logind {
    fn start(self: Arc<Self>, context: &StartContext) {
        context.spawn(self.follow());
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
        let told = self.login.call("SetLockedHint", &locked).await;
        self.edit(|record| {
            // A logind that is away now is told when it is back.
            if told.is_ok() || !record.is_attended {
                record.session.locked = locked;
            }
        });
        told
    }
}
