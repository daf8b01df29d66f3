//! Between the lock screen, which wants the apps out of sight, and the display, which has the
//! compositor see to that.

use std::time::Duration;

use sysui_core::{Changes, Publish, binding};
use tokio::{sync::watch, time::timeout};

/// Whether the apps are to be covered, and whether they are.
#[derive(Default)]
pub struct ScreenCover(watch::Sender<CoverState>);

binding!(ScreenCover = |_| ScreenCover::default(), in SysUi);

/// The state of the [`ScreenCover`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct CoverState {
    /// Why the cover would not outlive the shell, if it would not.
    pub weakness: Option<Weakness>,
    /// Whether an earlier shell has ended with the compositor locked.
    pub is_inherited: bool,
    is_wanted: bool,
    /// Counts the times that it was wanted, so that no late answer is taken for the latest.
    requests: u64,
    confirmed: u64,
    has_compositor: bool,
}

/// Why the cover is only a surface above the apps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Weakness {
    /// The compositor has no session lock.
    NoProtocol,
    /// The compositor has refused it, as it does while another program holds it.
    Refused,
}

impl CoverState {
    /// The number to [`confirm`](ScreenCover::confirm), while the cover is wanted.
    pub fn request(self) -> Option<u64> {
        self.is_wanted.then_some(self.requests)
    }

    /// Whether it is wanted, and the compositor has yet to say that it is up.
    pub fn is_pending(self) -> bool {
        self.is_wanted && self.has_compositor && self.confirmed != self.requests
    }
}

impl ScreenCover {
    /// How things stand.
    pub fn state(&self, changes: &Changes) -> CoverState {
        changes.read(&self.0.subscribe())
    }

    /// Waits until the cover is no longer pending. Returns false if it still is after `limit`.
    pub async fn settles_within(&self, limit: Duration) -> bool {
        let mut state = self.0.subscribe();
        timeout(limit, state.wait_for(|state| !state.is_pending())).await.is_ok()
    }

    /// For the lock screen: asks for the cover, or lets it go.
    pub fn set_wanted(&self, wanted: bool) {
        self.0.edit(|state| {
            state.requests += u64::from(wanted && !state.is_wanted);
            state.is_wanted = wanted;
        });
    }

    /// For a display with a compositor, before anything starts. Other displays confirm nothing.
    pub fn require_confirmation(&self) {
        self.0.edit(|state| state.has_compositor = true);
    }

    /// For the display: says that the apps are out of sight, in answer to a request.
    pub fn confirm(&self, request: u64) {
        self.0.edit(|state| state.confirmed = request);
    }

    /// For the display: says how well the cover holds.
    pub fn set_weakness(&self, weakness: Option<Weakness>) {
        self.0.edit(|state| state.weakness = weakness);
    }

    /// For the display: says that an earlier shell has ended with the compositor locked.
    pub fn inherit(&self) {
        self.0.edit(|state| state.is_inherited = true);
    }
}
