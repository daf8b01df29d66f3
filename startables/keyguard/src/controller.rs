//! The startable: turns requests into events of the state machine, and checks PINs for it.

use std::sync::Arc;

use async_trait::async_trait;
use futures_util::future::BoxFuture;
use shaku::Component;
use sysui_core::{Changes, CoreStartable, Dump, Publish, StartContext, StartError};
use sysui_falsing::{FalsingManager, Verdict};
use sysui_lock::{DeviceLock, LockState, Purpose};
use sysui_settings::{Config, UserId, UserObserver, Users};
use tokio::sync::watch;

use crate::{
    Keyguard, KeyguardError, KeyguardModel, Rejection,
    account::{Account, SharedAccount},
    config::KeyguardConfig,
    lock::Lock,
    machine::{Event, Machine, Waiting},
    triggers::Triggers,
};

const OWNER: UserId = UserId(0);

#[derive(Component)]
#[shaku(interface = Keyguard)]
pub(crate) struct Guard {
    #[shaku(inject)]
    account: Arc<SharedAccount>,
    #[shaku(inject)]
    config: Arc<Config<KeyguardConfig>>,
    #[shaku(inject)]
    falsing: Arc<dyn FalsingManager>,
    #[shaku(inject)]
    lock: Arc<Lock>,
    #[shaku(inject)]
    triggers: Arc<Triggers>,
    #[shaku(inject)]
    users: Arc<Users>,
}

impl Guard {
    async fn take_up(&self, account: &mut Account, user: UserId) {
        let has_pin = account.has_pin(user).await;
        account.user = Some(user);
        self.lock.model.edit(|model| model.retry_at = account.retry_at());
        self.lock.apply(Event::User { has_pin });
    }

    /// Passes if this is the user's PIN or they have none, and puts the outcome on the pad.
    async fn check(&self, account: &mut Account, pin: &str) -> Result<(), KeyguardError> {
        if !self.lock.read(Machine::has_pin) {
            return Ok(());
        }
        let outcome = account.check(pin).await;
        let rejection = match &outcome {
            Err(KeyguardError::WrongPin) if !pin.is_empty() => Some(Rejection::WrongPin),
            Err(KeyguardError::Credential(_)) => Some(Rejection::Unreadable),
            _ => None,
        };
        self.lock.model.edit(|model| {
            model.rejection = rejection.or(model.rejection).filter(|_| model.bouncer);
            model.retry_at = account.retry_at();
        });
        outcome.inspect(|()| {
            self.falsing.update_false_confidence(Verdict::Genuine(1.0), "the right PIN");
        })
    }
}

#[async_trait]
impl CoreStartable for Guard {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let mut account = self.account.lock().await;
        if account.user.is_none() {
            self.take_up(&mut account, self.users.current()).await;
        }
        self.lock.start(context);
        self.triggers.start(context);
        Ok(())
    }

    fn dump(&self, out: &mut Dump) {
        let model = self.lock.model.borrow().clone();
        out.field("locked", model.locked);
        out.field("has a PIN", model.secure);
        out.field("PIN pad", model.bouncer);
        out.field("wait", format_args!("{} s", model.wait().unwrap_or_default().as_secs()));
        out.field("an action waits for the unlock", model.after_unlock.is_some());
        out.field("cover", format_args!("{:?}", self.lock.cover.state(&Changes::default())));
    }
}

impl DeviceLock for Guard {
    fn state(&self) -> watch::Receiver<LockState> {
        self.lock.state.subscribe()
    }

    fn unlock_then(&self, action: BoxFuture<'static, ()>) {
        self.unlock_for(Purpose::default(), action);
    }

    fn unlock_for(&self, purpose: Purpose, action: BoxFuture<'static, ()>) {
        self.lock.apply(Event::Ask(Some(Waiting::new(purpose, action))));
    }
}

#[async_trait]
impl UserObserver for Guard {
    /// Users share the apps, so one without a PIN would be a way round the owner's.
    async fn needs_unlock_for(&self, user: UserId) -> bool {
        let account = self.account.lock().await;
        let is_way_round = account.has_pin(OWNER).await && !account.has_pin(user).await;
        is_way_round && !self.config.get().allow_guests && self.lock.read(Machine::is_locked)
    }

    async fn switching_to(&self, user: UserId) {
        self.take_up(&mut *self.account.lock().await, user).await;
        self.lock.close_panels();
        self.lock.confirmation().await.ok();
    }

    async fn forget(&self, user: UserId) {
        self.account.lock().await.forget(user).await;
    }
}

#[async_trait]
impl Keyguard for Guard {
    fn model(&self) -> watch::Receiver<KeyguardModel> {
        self.lock.model.subscribe()
    }

    fn lock(&self) {
        self.lock.apply(Event::Lock);
    }

    async fn confirmation(&self) -> Result<(), KeyguardError> {
        self.lock.confirmation().await
    }

    fn dismiss(&self) {
        self.lock.apply(Event::Ask(None));
    }

    fn cancel(&self) {
        self.lock.apply(Event::Cancel);
    }

    async fn enter_pin(&self, pin: &str) -> Result<(), KeyguardError> {
        let round = self.lock.read(Machine::round);
        let mut account = self.account.lock().await;
        let is_overtaken = || self.lock.read(Machine::round) != round;
        // It may have been meant for another user, whose try it must not cost.
        if !is_overtaken() {
            self.check(&mut account, pin).await?;
            self.lock.apply(Event::RightPin(round));
        }
        if is_overtaken() { Err(KeyguardError::Overtaken) } else { Ok(()) }
    }

    async fn set_pin(&self, old: &str, new: Option<&str>) -> Result<(), KeyguardError> {
        let mut account = self.account.lock().await;
        if self.lock.read(Machine::is_locked) {
            return Err(KeyguardError::Locked);
        }
        if !new.is_none_or(is_valid_pin) {
            return Err(KeyguardError::BadPin);
        }
        self.check(&mut account, old).await?;
        account.store(new).await?;
        self.lock.apply(Event::Pin { has_pin: new.is_some() });
        Ok(())
    }
}

fn is_valid_pin(pin: &str) -> bool {
    (4..=16).contains(&pin.len()) && pin.bytes().all(|byte| byte.is_ascii_digit())
}
