//! What the lock screen shows, and why it refuses.

use std::time::Duration;

use serde::Serialize;
use tokio::time::Instant;

use crate::CredentialError;

/// The lock screen's view model: `sysui state keyguard`.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct KeyguardModel {
    /// Whether the lock screen is up, even if something covers it. On Wayland it is so only once
    /// the compositor has confirmed it; [`DeviceLock`](sysui_lock::DeviceLock) does not wait for that.
    pub locked: bool,
    /// Whether the compositor has yet to confirm that the apps are out of sight.
    pub locking: bool,
    /// Whether the current user has a PIN.
    pub secure: bool,
    /// Whether the PIN pad is up.
    pub bouncer: bool,
    /// Changes each time the PIN pad goes, and whatever had been typed into it must then go too.
    #[serde(skip)]
    pub closings: u64,
    /// What was wrong with the last try.
    pub rejection: Option<Rejection>,
    /// No PIN is checked before this moment.
    #[serde(skip)]
    pub retry_at: Option<Instant>,
    /// Whether a tap has just been refused as perhaps accidental.
    pub tap_again: bool,
    /// What the unlock will do, if an action waits for it.
    pub after_unlock: Option<String>,
}

impl Default for KeyguardModel {
    /// Locked, until the start has found that there is no PIN.
    fn default() -> Self {
        Self {
            locked: true,
            locking: false,
            secure: true,
            bouncer: false,
            closings: 0,
            rejection: None,
            retry_at: None,
            tap_again: false,
            after_unlock: None,
        }
    }
}

impl KeyguardModel {
    /// How long it is until a PIN is checked again, if there is a wait.
    pub fn wait(&self) -> Option<Duration> {
        self.retry_at?.checked_duration_since(Instant::now()).filter(|wait| !wait.is_zero())
    }
}

/// What was wrong with a try.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Rejection {
    /// It was not the PIN.
    WrongPin,
    /// The stored PIN could not be checked.
    Unreadable,
}

/// Why the lock screen did not do what was asked.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum KeyguardError {
    /// That is not the PIN.
    #[error("wrong PIN")]
    WrongPin,
    /// There have been too many wrong tries, and the PIN was not checked.
    #[error("too many wrong tries; wait {} s", .0.as_secs_f32().ceil())]
    Wait(Duration),
    /// A PIN can be changed only on an unlocked device.
    #[error("the device is locked; unlock it first")]
    Locked,
    /// The new PIN will not do.
    #[error("a PIN must have 4 to 16 digits, and nothing else")]
    BadPin,
    /// The credential could not be read or written.
    #[error("cannot use the stored PIN: {0}")]
    Credential(CredentialError),
    /// A request to lock or a change of user came after the PIN, and the later request wins.
    #[error("the device was locked again while the PIN was being checked")]
    Overtaken,
    /// The device is locked, but the apps may still show.
    #[error("the compositor has not confirmed the lock; the request stands")]
    Unconfirmed,
}
