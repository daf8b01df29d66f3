//! The login session, as far as a lock screen needs it.

use async_trait::async_trait;
use clap::Parser;
use shaku::Interface;
use sysui_core::{Binder, CommandResult, Module, Reply, binding};
use sysui_platform::{DeviceError, Fake, SimBinder};
use tokio::sync::watch;

/// The login session that the shell runs in.
#[async_trait]
pub trait Session: Interface {
    /// `None` outside a session.
    fn state(&self) -> watch::Receiver<Option<SessionState>>;

    /// Tells the system whether the lock screen is up.
    async fn set_locked(&self, locked: bool) -> Result<(), DeviceError>;

    /// Says that this many [`lock_requests`](SessionState::lock_requests) have had their effect on
    /// the screen, so that the device may sleep. It must not block.
    fn confirm(&self, _lock_requests: u64) {}
}

binding!(dyn Session, in Global);

/// What the system asks of the shell, and what it was last told.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SessionState {
    /// Rises each time the system asks for the lock screen or is about to sleep.
    pub lock_requests: u64,
    /// A new number each time the system asks to unlock, and `None` once it has asked to lock since.
    pub unlock_request: Option<u64>,
    /// Whether the system believes that the lock screen is up.
    pub locked: bool,
}

impl SessionState {
    pub(crate) fn request_lock(&mut self) {
        self.lock_requests += 1;
        self.unlock_request = None;
    }
}

/// A fake [`Session`].
pub type FakeSession = Fake<SessionState>;

#[async_trait]
impl Session for FakeSession {
    fn state(&self) -> watch::Receiver<Option<SessionState>> {
        self.subscribe()
    }

    async fn set_locked(&self, locked: bool) -> Result<(), DeviceError> {
        self.obey(|session| session.locked = locked)
    }
}

pub(crate) struct SimulatedSession;

impl Module for SimulatedSession {
    fn configure(&self, binder: &mut Binder) {
        let session = FakeSession::default();
        binder.sim_command("sleep", &session, SleepArgs::apply);
        binder.bind_value::<dyn Session>(session);
    }
}

/// Put the device to sleep and wake it again
#[derive(Parser)]
struct SleepArgs;

impl SleepArgs {
    fn apply(self, session: &FakeSession) -> CommandResult {
        session.edit(SessionState::request_lock);
        Ok(Reply::done())
    }
}
