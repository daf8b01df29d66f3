//! What the lock screen reacts to: the login session, and touches that look accidental.

use std::{sync::Arc, time::Duration};

use sysui_command_queue::{CommandQueue, QueuedCommand};
use sysui_core::{Changes, StartContext};
use sysui_falsing::FalsingEvents;
use tokio::{
    sync::watch,
    time::{Instant, sleep_until},
};

use crate::{Keyguard, Session};

const TAP_AGAIN_SHOWN: Duration = Duration::from_millis(1200);

/// Locks when the system asks or goes to sleep, and tells the system whether the device is locked.
pub(crate) fn follow_session(
    keyguard: Arc<dyn Keyguard>,
    session: Arc<dyn Session>,
    context: &StartContext,
) {
    let (lock, state) = (keyguard.state(), session.state());
    let mut seen = state.borrow().as_ref().map_or(0, |session| session.lock_requests);
    context.follow(move |changes| {
        let requests = changes.read(&state).map_or(seen, |session| session.lock_requests);
        if std::mem::replace(&mut seen, requests) < requests {
            keyguard.lock();
        }
    });
    context.spawn::<()>(async move {
        loop {
            let changes = Changes::default();
            let locked = changes.read(&lock).locked;
            if changes.read(&session.state()).is_some_and(|session| session.locked != locked)
                && let Err(error) = session.set_locked(locked).await
            {
                tracing::info!("cannot tell the session of the lock: {error}");
            }
            changes.next().await;
        }
    });
}

/// Retracts whatever a pocket has opened, and asks for a second tap when one is doubted.
pub(crate) fn follow_falsing(
    keyguard: Arc<dyn Keyguard>,
    events: watch::Receiver<FalsingEvents>,
    queue: Arc<CommandQueue>,
    show_hint: impl Fn(bool) + Send + 'static,
    context: &StartContext,
) {
    let (mut seen, mut hint_until) = (*events.borrow(), Instant::now());
    context.follow(move |changes| {
        let now = changes.read(&events);
        let before = std::mem::replace(&mut seen, now);
        if now.accidental > before.accidental {
            keyguard.cancel();
            queue.post(QueuedCommand::Collapse);
        }
        if now.tap_again > before.tap_again {
            hint_until = Instant::now() + TAP_AGAIN_SHOWN;
        }
        let shows_hint = Instant::now() < hint_until;
        if shows_hint {
            changes.also(sleep_until(hint_until));
        }
        show_hint(shows_hint);
    });
}
