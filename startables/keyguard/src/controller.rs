//! The lock's state machine. Its state is in the object, so a restart changes nothing.

use std::sync::Arc;

use async_trait::async_trait;
use futures_util::future::BoxFuture;
use parking_lot::Mutex;
use shaku::Component;
use sysui_command_queue::{CommandQueue, QueuedCommand};
use sysui_core::{CoreStartable, Dump, Publish, StartContext, StartError};
use sysui_falsing::{FalsingManager, Verdict};
use sysui_lock::{DeviceLock, LockState};
use sysui_overlay::Overlay;
use sysui_settings::{Settings, UserId, UserObserver, Users};
use tokio::{sync::watch, time::Instant};
use tracing::{debug, info, warn};

use crate::{
    BOUNCER_VIEW, Credentials, KEYGUARD_VIEW, Keyguard, KeyguardError, KeyguardModel, Rejection,
    Session,
    throttle::Throttle,
    triggers::{follow_falsing, follow_session},
};

#[derive(Clone, Component)]
#[shaku(interface = Keyguard)]
pub(crate) struct Guard {
    #[shaku(inject)]
    credentials: Arc<dyn Credentials>,
    #[shaku(inject)]
    settings: Arc<Settings>,
    #[shaku(inject)]
    users: Arc<Users>,
    #[shaku(inject)]
    overlay: Arc<dyn Overlay>,
    #[shaku(inject)]
    queue: Arc<CommandQueue>,
    #[shaku(inject)]
    falsing: Arc<dyn FalsingManager>,
    #[shaku(inject)]
    session: Arc<dyn Session>,
    #[shaku(force_default)]
    model: watch::Sender<KeyguardModel>,
    #[shaku(default = watch::Sender::new(LockState::locked(true)))]
    state: watch::Sender<LockState>,
    /// Also held while the state changes, so that its effects come in the order of the changes.
    #[shaku(force_default)]
    after_unlock: Arc<Mutex<AfterUnlock>>,
    /// Held across a check, so that the user cannot change between the check and the unlock.
    #[shaku(force_default)]
    account: Arc<tokio::sync::Mutex<Account>>,
}

#[derive(Default)]
pub(crate) struct AfterUnlock {
    action: Option<BoxFuture<'static, ()>>,
    context: Option<StartContext>,
}

#[derive(Default)]
pub(crate) struct Account {
    /// `None` before the first start.
    user: Option<UserId>,
    throttle: Throttle,
}

impl Guard {
    /// The only place where the state changes.
    fn change(&self, edit: impl FnOnce(&mut KeyguardModel, &mut Option<BoxFuture<'static, ()>>)) {
        let mut after_unlock = self.after_unlock.lock();
        let mut model = self.model.borrow().clone();
        let KeyguardModel { bouncer: was_up, closings, .. } = model;
        edit(&mut model, &mut after_unlock.action);
        model.bouncer &= model.locked;
        model.closings = closings + u64::from(was_up && !model.bouncer);
        model.rejection = model.rejection.filter(|_| model.bouncer);
        debug!(
            table = "keyguard",
            locked = model.locked,
            secure = model.secure,
            bouncer = model.bouncer
        );

        let lock_changed = self.state.publish(if model.locked {
            LockState::locked(model.secure)
        } else {
            LockState::default()
        });
        self.model.publish(model.clone());
        self.falsing.set_keyguard_showing(model.locked);
        self.overlay.set_shown(KEYGUARD_VIEW, model.locked);
        self.overlay.set_shown(BOUNCER_VIEW, model.bouncer);
        if lock_changed || model.bouncer {
            self.overlay.set_occluded(false);
        }
        if !model.bouncer
            && let Some((action, context)) =
                after_unlock.action.take().zip(after_unlock.context.as_ref())
            && !model.locked
        {
            context.spawn(action);
        }
    }

    /// Takes up a user: locked if they have a PIN, and otherwise as `locked` says.
    async fn admit(&self, account: &mut Account, user: UserId, locked: bool) {
        let exists = self.credentials.exists(user).await;
        let secure = exists
            .inspect_err(|error| warn!("cannot tell whether there is a PIN: {error}"))
            .unwrap_or(true);
        account.user = Some(user);
        let retry_at = account.throttle.retry_at(user, &self.settings);
        self.change(|model, action| {
            *model = KeyguardModel {
                locked: locked || secure,
                secure,
                retry_at,
                ..KeyguardModel::default()
            };
            *action = None;
        });
    }

    async fn check(&self, account: &mut Account, pin: &str) -> Result<UserId, KeyguardError> {
        let user = account.user.ok_or(KeyguardError::Locked)?;
        if !self.model.borrow().secure {
            return Ok(user);
        }
        if let Some(retry_at) =
            account.throttle.retry_at(user, &self.settings).filter(|it| *it > Instant::now())
        {
            self.change(|model, _| model.retry_at = Some(retry_at));
            return Err(KeyguardError::Wait(retry_at - Instant::now()));
        }
        if pin.is_empty() {
            // A stray Enter is no guess, and so it costs no try.
            return Err(KeyguardError::WrongPin);
        }
        account.throttle.count_try(user, &self.settings).await;
        let (rejection, error) = match self.credentials.verify(user, pin).await {
            Ok(true) => {
                account.throttle.clear(user, &self.settings).await;
                self.falsing.update_false_confidence(Verdict::Genuine(1.0), "the right PIN");
                self.change(|model, _| model.retry_at = None);
                return Ok(user);
            }
            Ok(false) => (Rejection::WrongPin, KeyguardError::WrongPin),
            Err(error) => (Rejection::Unreadable, KeyguardError::Credential(error)),
        };
        info!("user {user}: {error}");
        let retry_at = account.throttle.retry_at(user, &self.settings);
        self.change(|model, _| (model.rejection, model.retry_at) = (Some(rejection), retry_at));
        Err(error)
    }
}

#[async_trait]
impl CoreStartable for Guard {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        self.after_unlock.lock().context = Some(context.clone());
        let mut account = self.account.lock().await;
        if account.user.is_none() {
            self.admit(&mut account, self.users.current(), false).await;
        }
        let (keyguard, hint) = (Arc::new(self.clone()), self.clone());
        follow_session(keyguard.clone(), self.session.clone(), context);
        let show_hint = move |shown| hint.change(|model, _| model.tap_again = shown);
        follow_falsing(keyguard, self.falsing.events(), self.queue.clone(), show_hint, context);
        Ok(())
    }

    fn dump(&self, out: &mut Dump) {
        let model = self.model.borrow().clone();
        out.field("locked", model.locked);
        out.field("has a PIN", model.secure);
        out.field("PIN pad", model.bouncer);
        out.field("wait", format_args!("{} s", model.wait().unwrap_or_default().as_secs()));
        out.field("an action waits for the unlock", self.after_unlock.lock().action.is_some());
    }
}

impl DeviceLock for Guard {
    fn state(&self) -> watch::Receiver<LockState> {
        self.state.subscribe()
    }

    fn unlock_then(&self, wanted: BoxFuture<'static, ()>) {
        self.change(|model, action| {
            *action = Some(wanted);
            (model.locked, model.bouncer) = (model.locked && model.secure, true);
        });
    }
}

#[async_trait]
impl UserObserver for Guard {
    async fn switching_to(&self, user: UserId) {
        let mut account = self.account.lock().await;
        let locked = self.model.borrow().locked;
        self.admit(&mut account, user, locked).await;
        self.queue.post(QueuedCommand::Collapse);
    }

    async fn forget(&self, user: UserId) {
        self.account.lock().await.throttle.clear(user, &self.settings).await;
        if let Err(error) = self.credentials.store(user, None).await {
            info!("the PIN of user {user} was not deleted: {error}");
        }
    }
}

#[async_trait]
impl Keyguard for Guard {
    fn model(&self) -> watch::Receiver<KeyguardModel> {
        self.model.subscribe()
    }

    fn lock(&self) {
        self.change(|model, _| (model.locked, model.bouncer) = (true, false));
        self.overlay.set_occluded(false);
        self.queue.post(QueuedCommand::Collapse);
    }

    fn dismiss(&self) {
        self.change(|model, _| {
            (model.locked, model.bouncer) = (model.locked && model.secure, true)
        });
    }

    fn cancel(&self) {
        self.change(|model, _| model.bouncer = false);
    }

    async fn enter_pin(&self, pin: &str) -> Result<(), KeyguardError> {
        let mut account = self.account.lock().await;
        self.check(&mut account, pin).await?;
        self.change(|model, _| model.locked = false);
        Ok(())
    }

    async fn set_pin(&self, old: &str, new: Option<&str>) -> Result<(), KeyguardError> {
        let mut account = self.account.lock().await;
        if self.model.borrow().locked {
            return Err(KeyguardError::Locked);
        }
        if new.is_some_and(|pin| {
            !(4..=16).contains(&pin.len()) || !pin.bytes().all(|it| it.is_ascii_digit())
        }) {
            return Err(KeyguardError::BadPin);
        }
        let user = self.check(&mut account, old).await?;
        self.credentials.store(user, new).await.map_err(KeyguardError::Credential)?;
        self.change(|model, _| model.secure = new.is_some());
        Ok(())
    }
}
