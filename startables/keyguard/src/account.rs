//! The current user's PIN: whether there is one, and checking it at a bounded rate.

use std::sync::Arc;

use sysui_core::{Injector, SysUi, binding};
use sysui_settings::{Settings, UserId};
use tokio::{
    sync::{Mutex, MutexGuard},
    time::Instant,
};
use tracing::{info, warn};

use crate::{Credentials, KeyguardError, throttle::Throttle};

/// Held across a check, so that the user cannot change between the check and the unlock.
pub(crate) struct SharedAccount(Mutex<Account>);

binding!(SharedAccount = |inject| SharedAccount(Account::new(inject).into()), in SysUi);

impl SharedAccount {
    pub async fn lock(&self) -> MutexGuard<'_, Account> {
        self.0.lock().await
    }
}

pub(crate) struct Account {
    credentials: Arc<dyn Credentials>,
    settings: Arc<Settings>,
    /// `None` before the first start.
    pub user: Option<UserId>,
    throttle: Throttle,
}

impl Account {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            credentials: inject.get(),
            settings: inject.get(),
            user: None,
            throttle: Throttle::default(),
        }
    }

    /// A PIN that cannot be looked for counts as one.
    pub async fn has_pin(&self, user: UserId) -> bool {
        let exists = self.credentials.exists(user).await;
        exists
            .inspect_err(|error| warn!("cannot tell whether there is a PIN: {error}"))
            .unwrap_or(true)
    }

    /// When the current user may try again, if there is or was a wait.
    pub fn retry_at(&mut self) -> Option<Instant> {
        self.throttle.retry_at(self.user?, &self.settings)
    }

    pub async fn check(&mut self, pin: &str) -> Result<(), KeyguardError> {
        let user = self.user.ok_or(KeyguardError::Locked)?;
        let now = Instant::now();
        if let Some(retry_at) = self.retry_at().filter(|retry_at| *retry_at > now) {
            return Err(KeyguardError::Wait(retry_at - now));
        }
        if pin.is_empty() {
            // A stray Enter is no guess, and so it costs no try.
            return Err(KeyguardError::WrongPin);
        }
        self.throttle.count_try(user, &self.settings).await;
        let error = match self.credentials.verify(user, pin).await {
            Ok(true) => {
                self.throttle.clear(user, &self.settings).await;
                return Ok(());
            }
            Ok(false) => KeyguardError::WrongPin,
            Err(error) => KeyguardError::Credential(error),
        };
        info!("user {user}: {error}");
        Err(error)
    }

    pub async fn store(&self, pin: Option<&str>) -> Result<(), KeyguardError> {
        let user = self.user.ok_or(KeyguardError::Locked)?;
        self.credentials.store(user, pin).await.map_err(KeyguardError::Credential)
    }

    pub async fn forget(&mut self, user: UserId) {
        self.throttle.clear(user, &self.settings).await;
        if let Err(error) = self.credentials.store(user, None).await {
            info!("the PIN of user {user} was not deleted: {error}");
        }
    }
}
