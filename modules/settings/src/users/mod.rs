//! The people who share the device, and which of them is using it.

mod command;

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Interface;
use sysui_core::{
    Binder, Changes, Lazy, Lifecycle, Module, binding,
    text::{is_active, unknown_name},
};
use sysui_lock::DeviceLock;

use crate::{
    Json, Settings, SettingsError, SettingsModule, User, UserId, UsersModel, roster::ROSTER,
};

const MOST_USERS: usize = 16;
const LONGEST_NAME: usize = 64;

/// Hears of changes that something kept outside the settings must follow. Contribute one to the set.
#[async_trait]
pub trait UserObserver: Interface {
    /// Whether a switch to `user` must be refused for now, because the device is locked.
    async fn needs_unlock_for(&self, _user: UserId) -> bool {
        false
    }

    /// Runs before anything of `user`'s is shown.
    async fn switching_to(&self, _user: UserId) {}

    /// Deletes whatever is kept for `user`.
    async fn forget(&self, _user: UserId) {}
}

/// Why a user was not added, switched to or removed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum UsersError {
    /// Adding and removing need an unlocked device.
    #[error("the device is locked; unlock it first")]
    Locked,
    /// The user has no PIN, and so cannot be switched to from the lock screen.
    #[error(
        "that user has no PIN, and the owner has one; unlock the device first, or set `keyguard.allow_guests`"
    )]
    NeedsUnlock,
    /// The user or the name will not do.
    #[error("{0}")]
    Invalid(String),
    /// The change could not be stored.
    #[error(transparent)]
    Settings(#[from] SettingsError),
}

/// Adds, switches and removes users.
pub struct Users {
    settings: Arc<Settings>,
    lifecycle: Arc<Lifecycle>,
    // Both are lazy, because the lock screen needs to know the user.
    lock: Arc<Lazy<dyn DeviceLock>>,
    observers: Arc<Lazy<Observers>>,
    turn: tokio::sync::Mutex<()>,
}

binding!(
    Users = |it| Users { settings: it.get(), lifecycle: it.get(), lock: it.get(), observers: it.get(), turn: ().into() },
    in SysUi
);

struct Observers(Vec<(String, Arc<dyn UserObserver>)>);

binding!(Observers = |inject| Observers(inject.members()), in SysUi);

/// The command `user`.
pub struct UsersModule;

impl Module for UsersModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(SettingsModule);
        binder.eager::<Observers>();
        binder.view_model("users", |inject| inject.get::<Settings>().watch(&ROSTER));
        binder.contribute::<command::UserCommand>("user");
    }
}

impl Users {
    /// The users now.
    pub fn model(&self, changes: &Changes) -> UsersModel {
        changes.read(&self.settings.watch(&ROSTER)).0
    }

    /// Whose settings are in force.
    pub fn current(&self) -> UserId {
        self.settings.current_user()
    }

    /// Adds a user, with default settings and no PIN. The device must be unlocked.
    pub async fn add(&self, name: &str) -> Result<UserId, UsersError> {
        let _turn = self.turn.lock().await;
        self.require_unlocked()?;
        let (name, roster) = (name.trim().to_owned(), self.settings.get(&ROSTER).0);
        let refuse = |reason: String| Err(UsersError::Invalid(reason));
        if !(1..=LONGEST_NAME).contains(&name.chars().count()) || name.contains(is_active) {
            return refuse(format!(
                "a name must have 1 to {LONGEST_NAME} characters, and no control character"
            ));
        } else if roster.users.iter().any(|user| user.name == name) {
            return refuse(format!("there is already a user called `{name}`"));
        } else if roster.users.len() >= MOST_USERS {
            return refuse(format!("there are already {MOST_USERS} users"));
        }
        let id = UserId(roster.last_id + 1);
        // After a damaged database has been set aside, the ids begin again.
        self.forget(id).await?;
        let add = |Json(roster): &mut Json<UsersModel>| {
            roster.users.push(User { id, name });
            roster.last_id = id.0;
        };
        Ok(self.settings.update(&ROSTER, add).await.map(|()| id)?)
    }

    /// Puts a user's settings in force, and restarts the per-user startables.
    pub async fn switch(&self, id: UserId) -> Result<(), UsersError> {
        let _turn = self.turn.lock().await;
        let previous = self.current();
        if self.find(&id.to_string())? == previous {
            return Ok(());
        }
        for (_, observer) in &self.observers.get().0 {
            if observer.needs_unlock_for(id).await {
                return Err(UsersError::NeedsUnlock);
            }
        }
        self.announce(id).await;
        if let Err(error) = self.settings.update(&ROSTER, |roster| roster.0.current = id).await {
            self.announce(previous).await;
            return Err(error.into());
        }
        self.lifecycle.restart_per_user().await;
        Ok(())
    }

    /// Deletes a user and all that is theirs. The device must be unlocked, and the owner be the user.
    pub async fn remove(&self, id: UserId) -> Result<(), UsersError> {
        let _turn = self.turn.lock().await;
        self.require_unlocked()?;
        self.check_removable(id)?;
        self.settings.update(&ROSTER, |roster| roster.0.users.retain(|user| user.id != id)).await?;
        Ok(self.forget(id).await?)
    }

    /// Why [`remove`](Self::remove) would refuse even on an unlocked device.
    #[doc(hidden)]
    pub fn check_removable(&self, id: UserId) -> Result<(), UsersError> {
        if self.find(&id.to_string())? == UserId(0) {
            Err(UsersError::Invalid("the owner cannot be removed".to_owned()))
        } else if self.current() != UserId(0) {
            Err(UsersError::Invalid("only the owner can remove a user".to_owned()))
        } else {
            Ok(())
        }
    }

    /// The user with this id or, failing that, this name.
    fn find(&self, id_or_name: &str) -> Result<UserId, UsersError> {
        let users = self.settings.get(&ROSTER).0.users;
        let found = (users.iter().find(|user| user.id.to_string() == id_or_name))
            .or_else(|| users.iter().find(|user| user.name == id_or_name));
        let unknown = || {
            UsersError::Invalid(unknown_name(
                "user",
                id_or_name,
                users.iter().map(|user| &user.name),
            ))
        };
        found.map(|user| user.id).ok_or_else(unknown)
    }

    fn require_unlocked(&self) -> Result<(), UsersError> {
        if self.lock.get().is_locked() { Err(UsersError::Locked) } else { Ok(()) }
    }

    async fn announce(&self, id: UserId) {
        for (_, observer) in &self.observers.get().0 {
            observer.switching_to(id).await;
        }
    }

    async fn forget(&self, id: UserId) -> Result<(), SettingsError> {
        for (_, observer) in &self.observers.get().0 {
            observer.forget(id).await;
        }
        self.settings.forget(id).await
    }
}
