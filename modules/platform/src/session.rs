//! The login session, as far as a lock screen needs it.

use async_trait::async_trait;
use shaku::Interface;
use sysui_core::binding;
use tokio::sync::watch;

use crate::DeviceError;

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
