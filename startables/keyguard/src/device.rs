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

    /// Tells the system whether the lock screen is up. A device about to sleep waits briefly for `true`.
    async fn set_locked(&self, locked: bool) -> Result<(), DeviceError>;
}

binding!(dyn Session, in Global);

/// What the system asks of the shell, and what it was last told.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SessionState {
    /// Rises each time the system asks for the lock screen or is about to sleep.
    pub lock_requests: u64,
    /// Whether the system believes that the lock screen is up.
    pub locked: bool,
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
        session.edit(|session| session.lock_requests += 1);
        Ok(Reply::done())
    }
}
