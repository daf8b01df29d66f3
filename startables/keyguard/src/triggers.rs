//! What the lock screen reacts to: the login session, the compositor, and accidental touches.

use std::{sync::Arc, time::Duration};

use parking_lot::Mutex;
use sysui_core::{Changes, Injector, Publish, StartContext, SysUi, binding};
use sysui_falsing::FalsingManager;
use sysui_lock::Weakness;
use sysui_settings::Config;
use tokio::time::{Instant, sleep_until};

use crate::{Session, SessionState, config::KeyguardConfig, lock::Lock, machine::Event};

const TAP_AGAIN_SHOWN: Duration = Duration::from_millis(1200);

pub(crate) struct Triggers {
    config: Arc<Config<KeyguardConfig>>,
    falsing: Arc<dyn FalsingManager>,
    lock: Arc<Lock>,
    session: Arc<dyn Session>,
    /// It outlives a restart, so that a request that comes during one is not lost.
    heard: Mutex<Heard>,
}

#[derive(Default)]
struct Heard {
    session: SessionState,
    of_earlier_shell: bool,
}

binding!(Triggers = Triggers::new, in SysUi);

impl Triggers {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            config: inject.get(),
            falsing: inject.get(),
            lock: inject.get(),
            session: inject.get(),
            heard: Mutex::default(),
        }
    }

    pub fn start(self: &Arc<Self>, context: &StartContext) {
        let triggers = self.clone();
        context.follow(move |changes| triggers.obey_session(changes));
        context.spawn(self.clone().inform_session());
        let triggers = self.clone();
        let status = context.clone();
        context.follow(move |changes| status.set_note(triggers.follow_compositor(changes)));
        self.clone().follow_falsing(context);
    }

    fn obey_session(&self, changes: &Changes) {
        let mut heard = self.heard.lock();
        if let Some(now) = changes.read(&self.session.state()) {
            let before = std::mem::replace(&mut heard.session, now.clone());
            if now.lock_requests > before.lock_requests {
                self.lock.apply(Event::Lock);
            }
            let asks_unlock =
                now.unlock_request.is_some() && now.unlock_request != before.unlock_request;
            if asks_unlock && self.config.get().allow_session_unlock {
                self.lock.apply(Event::Release);
            }
        }
        if !self.lock.cover.state(changes).is_pending() {
            self.session.confirm(heard.session.lock_requests);
        }
    }

    async fn inform_session(self: Arc<Self>) {
        loop {
            let changes = Changes::default();
            let locked = changes.pick(&self.lock.model.subscribe(), |model| model.locked);
            if changes.read(&self.session.state()).is_some_and(|session| session.locked != locked)
                && let Err(error) = self.session.set_locked(locked).await
            {
                tracing::info!("cannot tell the session of the lock: {error}");
            }
            changes.next().await;
        }
    }

    /// Takes over from a shell that has ended locked, and returns what `status` is to say.
    fn follow_compositor(&self, changes: &Changes) -> Option<String> {
        let cover = self.lock.cover.state(changes);
        if cover.is_inherited && !std::mem::replace(&mut self.heard.lock().of_earlier_shell, true) {
            self.lock.apply(Event::Lock);
        }
        let reason = match cover.weakness? {
            Weakness::NoProtocol => "the compositor has no ext-session-lock-v1",
            Weakness::Refused => {
                "another program holds the session lock, or the compositor denies it"
            }
        };
        Some(format!("the weaker lock, which ends with the shell: {reason}"))
    }

    /// Retracts whatever a pocket has opened, and asks for a second tap when one is doubted.
    fn follow_falsing(self: Arc<Self>, context: &StartContext) {
        let events = self.falsing.events();
        let mut seen = *events.borrow();
        let mut hint_until = Instant::now();
        context.follow(move |changes| {
            let now = changes.read(&events);
            let before = std::mem::replace(&mut seen, now);
            if now.accidental > before.accidental {
                self.lock.apply(Event::Cancel);
                self.lock.close_panels();
            }
            if now.tap_again > before.tap_again {
                hint_until = Instant::now() + TAP_AGAIN_SHOWN;
            }
            let shows_hint = Instant::now() < hint_until;
            if shows_hint {
                changes.also(sleep_until(hint_until));
            }
            self.lock.model.edit(|model| model.tap_again = shows_hint);
        });
    }
}
