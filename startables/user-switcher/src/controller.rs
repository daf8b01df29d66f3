//! What the switcher's buttons do. [`Users`] makes the checks, as it does for the command `user`.

use std::sync::Arc;

use sysui_core::{Changes, Injector, SysUi, binding};
use sysui_dialogs::{Answer, Dialog, Dialogs};
use sysui_lock::{DeviceLock, Purpose};
use sysui_overlay::Overlay;
use sysui_resources::Strings;
use sysui_settings::{User, UserId, Users, UsersError, UsersModel};

use crate::SWITCHER_VIEW;

/// A translation may leave the number out, and then no name is free.
const MOST_NAMES_TRIED: usize = 100;

/// Opens the switcher, and adds, switches and removes users for it.
#[derive(Clone)]
pub struct Switcher {
    dialogs: Arc<Dialogs>,
    lock: Arc<dyn DeviceLock>,
    overlay: Arc<dyn Overlay>,
    strings: Arc<Strings>,
    users: Arc<Users>,
}

binding!(Switcher = Switcher::new, in SysUi);

impl Switcher {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            dialogs: inject.get(),
            lock: inject.get(),
            overlay: inject.get(),
            strings: inject.get(),
            users: inject.get(),
        }
    }

    /// Who is there to choose from.
    pub fn model(&self, changes: &Changes) -> UsersModel {
        self.users.model(changes)
    }

    /// Opens or closes the screen.
    pub fn set_shown(&self, shown: bool) {
        self.overlay.set_shown(SWITCHER_VIEW, shown);
    }

    /// Switches to a user, if need be once the device is unlocked.
    pub async fn switch(&self, user: User) -> Result<(), UsersError> {
        match self.clone().switch_and_close(user.id).await {
            Err(UsersError::NeedsUnlock) => {
                let purpose = Purpose::naming("users-unlocking-switches", user.name);
                let switch = self.clone().switch_and_close(user.id);
                self.lock.when_unlocked_for(purpose, switch).await.unwrap_or(Ok(()))
            }
            outcome => outcome,
        }
    }

    /// Adds a user with a name such as "User 2", once the device is unlocked.
    pub async fn add(&self) -> Result<(), UsersError> {
        let switcher = self.clone();
        let add = async move { switcher.users.add(&switcher.free_name()).await.map(drop) };
        self.lock
            .when_unlocked_for(Purpose::message("users-unlocking-adds"), add)
            .await
            .unwrap_or(Ok(()))
    }

    /// Removes a user, once the device is unlocked and the owner has confirmed it.
    pub async fn remove(&self, user: User) -> Result<(), UsersError> {
        self.users.check_removable(user.id)?;
        let purpose = Purpose::naming("users-unlocking-removes", &user.name);
        self.lock
            .when_unlocked_for(purpose, self.clone().confirm_and_remove(user))
            .await
            .unwrap_or(Ok(()))
    }

    async fn switch_and_close(self, id: UserId) -> Result<(), UsersError> {
        self.users.switch(id).await?;
        self.set_shown(false);
        Ok(())
    }

    async fn confirm_and_remove(self, user: User) -> Result<(), UsersError> {
        let text = self.strings.get();
        let title = text.format("users-remove-title", [("name", user.name.as_str().into())]);
        let question =
            Dialog::new(title, text.text("users-remove-message"), text.text("users-remove"));
        match self.dialogs.ask(question.decline(text.text("cancel"))).await {
            Answer::Confirmed(_) => self.users.remove(user.id).await,
            _ => Ok(()),
        }
    }

    fn free_name(&self) -> String {
        let users = self.model(&Changes::default()).users;
        let text = self.strings.get();
        (users.len() + 1..)
            .take(MOST_NAMES_TRIED)
            .map(|number| text.format("users-new-name", [("number", number.into())]))
            .find(|name| users.iter().all(|user| user.name != *name))
            .unwrap_or_default()
    }
}
