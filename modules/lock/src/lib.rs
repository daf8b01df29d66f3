//! What features know of the lock screen. They inject this trait, so a device may have no lock screen.

mod cover;
mod purpose;

pub use cover::{CoverState, ScreenCover, Weakness};
use futures_util::future::BoxFuture;
pub use purpose::Purpose;
use serde::Serialize;
use shaku::{Component, Interface};
use sysui_core::{Reply, binding};
use tokio::sync::watch;

/// Whether the device is locked, and a way to do something once it is not.
pub trait DeviceLock: Interface {
    /// The state and each change to it.
    fn state(&self) -> watch::Receiver<LockState>;

    /// Asks the user to unlock, and runs `action` if they do.
    ///
    /// Only the latest action is remembered. It is dropped if the user cancels, if the device is
    /// locked again, and after 30 s.
    fn unlock_then(&self, action: BoxFuture<'static, ()>);

    /// Like [`unlock_then`](Self::unlock_then), and tells the user what the action is.
    fn unlock_for(&self, _purpose: Purpose, action: BoxFuture<'static, ()>) {
        self.unlock_then(action);
    }
}

binding!(dyn DeviceLock => NeverLocked, in SysUi);

impl dyn DeviceLock {
    /// Whether the lock screen is up.
    pub fn is_locked(&self) -> bool {
        self.state().borrow().locked
    }

    /// Whether the lock screen is up and will ask for a credential.
    pub fn is_secure(&self) -> bool {
        self.state().borrow().secure
    }

    /// Runs `work` for as long as the device is not locked. Use it for a question that must not be
    /// left for whoever unlocks next.
    #[doc(hidden)]
    pub async fn until_locked<T>(&self, work: impl Future<Output = T>) -> Option<T> {
        let mut state = self.state();
        tokio::select! {
            biased;
            true = async { state.wait_for(|state| state.locked).await.is_ok() } => None,
            outcome = work => Some(outcome),
        }
    }

    /// Runs `action` and returns its result if the device is unlocked. Otherwise it hands the action
    /// to [`unlock_then`](DeviceLock::unlock_then) and returns `None` at once.
    pub async fn when_unlocked<T>(
        &self,
        action: impl Future<Output = T> + Send + 'static,
    ) -> Option<T> {
        self.when_unlocked_for(Purpose::default(), action).await
    }

    /// Like `when_unlocked`, and tells the user what the action is.
    pub async fn when_unlocked_for<T>(
        &self,
        purpose: Purpose,
        action: impl Future<Output = T> + Send + 'static,
    ) -> Option<T> {
        if self.is_locked() {
            self.unlock_for(purpose, Box::pin(async move { drop(action.await) }));
            return None;
        }
        Some(action.await)
    }
}

/// Whether the device is locked.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LockState {
    /// Whether the lock screen is up, even if something covers it.
    pub locked: bool,
    /// Whether it is up and will ask for a credential.
    pub secure: bool,
}

impl LockState {
    /// The state of a lock screen that is up.
    pub fn locked(has_credential: bool) -> Self {
        Self { locked: true, secure: has_credential }
    }
}

#[derive(Component)]
#[shaku(interface = DeviceLock)]
struct NeverLocked;

impl DeviceLock for NeverLocked {
    fn state(&self) -> watch::Receiver<LockState> {
        watch::channel(LockState::default()).1
    }

    fn unlock_then(&self, action: BoxFuture<'static, ()>) {
        tokio::spawn(action);
    }
}

/// What became of a request that may need an unlocked device. It converts into a command's reply.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Performed {
    /// It is done.
    Done,
    /// The user has been asked to unlock, and it will be done if they do.
    AwaitsUnlock,
}

impl From<Performed> for Reply {
    fn from(performed: Performed) -> Self {
        let mut reply = Self::done();
        if performed == Performed::AwaitsUnlock {
            reply.text = "the device is locked; this will happen once it is unlocked".to_owned();
            reply.json["awaits_unlock"] = true.into();
        }
        reply
    }
}
