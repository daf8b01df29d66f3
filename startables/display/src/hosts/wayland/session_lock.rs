//! The compositor's lock: taking it, letting it go, and knowing when the apps are out of sight.

use std::{sync::Arc, time::Duration};

use smithay_client_toolkit::{
    delegate_session_lock,
    reexports::client::{
        Connection, Dispatch, QueueHandle,
        globals::GlobalList,
        protocol::{
            wl_callback::{self, WlCallback},
            wl_display::WlDisplay,
        },
    },
    session_lock::{
        SessionLock, SessionLockHandler, SessionLockState, SessionLockSurface,
        SessionLockSurfaceConfigure,
    },
};
use sysui_core::Changes;
use sysui_lock::{ScreenCover, Weakness};
use tokio::time::{Instant, sleep_until};

use super::{Client, lock_marker::LockMarker, surface::Surface};

/// No event says that another program has let the lock go.
const RETRY: Duration = Duration::from_secs(1);
/// An output that is off, or under another program's lock, never shows a frame.
const LONGEST_FRAME: Duration = Duration::from_secs(1);
/// labwc says `locked` at once, but puts its own blank under the lock's surfaces only after 100 ms.
/// A shell that died before that would uncover the apps.
const BLANKING: Duration = Duration::from_millis(120);

pub(super) struct Locker {
    cover: Arc<ScreenCover>,
    display: WlDisplay,
    manager: SessionLockState,
    marker: LockMarker,
    hold: Hold,
    /// The request that is being served.
    request: Option<u64>,
    proof: Proof,
}

enum Hold {
    /// The compositor has no session lock.
    Impossible,
    Free,
    Asked(SessionLock),
    Held {
        lock: SessionLock,
        since: Instant,
    },
    Refused {
        retry_at: Instant,
    },
    /// The layer surfaces stay up meanwhile.
    AskedAgain(#[expect(dead_code, reason = "dropping it would withdraw the request")] SessionLock),
}

/// How far a request is from being confirmed.
#[derive(Clone, Copy, PartialEq)]
enum Proof {
    None,
    /// The compositor has what it needs to hide the apps, and has had since then.
    Sent(Instant),
    /// It has been asked for a [`Milestone`].
    Awaited,
}

/// What is known once the compositor has worked through all that was sent before.
enum Milestone {
    Covered { request: u64 },
    Unlocked,
}

impl Locker {
    pub fn new(
        connection: &Connection,
        globals: &GlobalList,
        queue: &QueueHandle<Client>,
        cover: Arc<ScreenCover>,
    ) -> Self {
        let is_offered = globals.contents().with_list(|globals| {
            globals.iter().any(|global| global.interface == "ext_session_lock_manager_v1")
        });
        let marker = LockMarker::for_this_compositor();
        if !is_offered {
            cover.set_weakness(Some(Weakness::NoProtocol));
        } else if marker.is_set() {
            cover.inherit();
        }
        Self {
            cover,
            display: connection.display(),
            manager: SessionLockState::new(globals, queue),
            marker,
            hold: if is_offered { Hold::Free } else { Hold::Impossible },
            request: None,
            proof: Proof::None,
        }
    }

    /// Whether each output is to have a cover.
    pub fn covers(&self) -> bool {
        self.request.is_some()
    }

    /// The lock that the covers belong to. Without one, they are layer surfaces.
    pub fn lock(&self) -> Option<&SessionLock> {
        match &self.hold {
            Hold::Asked(lock) | Hold::Held { lock, .. } => Some(lock),
            _ => None,
        }
    }

    /// Asks for the lock or lets it go, as the lock screen wants.
    pub fn follow(&mut self, changes: &Changes, queue: &QueueHandle<Client>) {
        let request = self.cover.state(changes).request();
        if std::mem::replace(&mut self.request, request) != request {
            self.proof = Proof::None;
        }
        match (&self.hold, request) {
            (Hold::Free, Some(_)) => {
                self.marker.set();
                self.hold = self.manager.lock(queue).map_or(Hold::Impossible, Hold::Asked);
            }
            (&Hold::Refused { retry_at }, Some(_)) if Instant::now() < retry_at => {
                changes.also(sleep_until(retry_at));
            }
            (Hold::Refused { .. }, Some(_)) => {
                self.hold = self.manager.lock(queue).map_or(Hold::Impossible, Hold::AskedAgain);
            }
            // One that has been asked for cannot be let go before the answer.
            (Hold::Held { .. } | Hold::Refused { .. }, None) => {
                self.lock().inspect(|lock| lock.unlock());
                self.hold = Hold::Free;
                self.cover.set_weakness(None);
                self.display.sync(queue, Milestone::Unlocked);
            }
            _ => {}
        }
    }

    /// Confirms the request once every output has shown its cover. Sway says `locked` before that.
    pub fn confirm(
        &mut self,
        surfaces: &[Surface],
        changes: &Changes,
        queue: &QueueHandle<Client>,
    ) {
        let Some(request) = self.request else { return };
        let covers = || surfaces.iter().filter(|surface| surface.is_cover());
        let now = Instant::now();
        let blanked_at = match self.hold {
            Hold::Held { since, .. } => since + BLANKING,
            Hold::Asked(_) => return,
            _ if covers().all(Surface::has_been_drawn) => now,
            _ => return,
        };
        if self.proof == Proof::None {
            self.proof = Proof::Sent(now);
        }
        let Proof::Sent(sent_at) = self.proof else { return };
        let shown_at =
            if covers().all(Surface::has_been_shown) { now } else { sent_at + LONGEST_FRAME };
        let due = shown_at.max(blanked_at);
        if now < due {
            changes.also(sleep_until(due));
        } else {
            self.display.sync(queue, Milestone::Covered { request });
            self.proof = Proof::Awaited;
        }
    }
}

impl SessionLockHandler for Client {
    fn locked(&mut self, _: &Connection, _: &QueueHandle<Self>, lock: SessionLock) {
        self.locker.hold = Hold::Held { lock, since: Instant::now() };
        self.locker.proof = Proof::None;
    }

    /// If it was held, the compositor has ended it. That is no right PIN, so it is asked for again.
    fn finished(&mut self, _: &Connection, _: &QueueHandle<Self>, lock: SessionLock) {
        lock.unlock();
        self.locker.hold = Hold::Refused { retry_at: Instant::now() + RETRY };
        self.locker.cover.set_weakness(Some(Weakness::Refused));
    }

    fn configure(
        &mut self,
        _: &Connection,
        _: &QueueHandle<Self>,
        surface: SessionLockSurface,
        configure: SessionLockSurfaceConfigure,
        _: u32,
    ) {
        if let Some(surface) = self.surface(surface.wl_surface()) {
            surface.configured(configure.new_size);
        }
    }
}

impl Dispatch<WlCallback, Milestone> for Client {
    fn event(
        client: &mut Self,
        _: &WlCallback,
        _: wl_callback::Event,
        milestone: &Milestone,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        let locker = &client.locker;
        match *milestone {
            Milestone::Covered { request } if locker.request == Some(request) => {
                if matches!(locker.hold, Hold::Held { since, .. } if since.elapsed() >= BLANKING) {
                    locker.cover.set_weakness(None);
                }
                locker.cover.confirm(request);
            }
            Milestone::Unlocked if matches!(locker.hold, Hold::Free) => locker.marker.clear(),
            _ => {}
        }
    }
}

delegate_session_lock!(Client);
