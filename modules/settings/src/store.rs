//! The settings service: reads come from memory, and a write returns once it is on disk.

use std::sync::Arc;

use async_trait::async_trait;
use parking_lot::Mutex;
use sysui_core::{
    Changes, CoreStartable, Dump, Global, Injector, Lifecycle, StartContext, StartError, binding,
    text::shorten,
};
use tokio::{
    sync::{OwnedMutexGuard, watch},
    task::spawn_blocking,
};

use crate::{
    DARK_MODE, LOCALE, Setting, SettingValue, SettingsError, StateDir,
    address::{Address, Space, Stored},
    database::Database,
    default::SettingDefault,
    language_tag,
    roster::ROSTER,
    setting::Declared,
    values::Values,
};

const LONGEST_KEY: usize = 256;
const LONGEST_VALUE: usize = 512 * 1024;

/// Observable settings and feature flags. A per-user setting always means the current user's.
pub struct Settings {
    values: Arc<Mutex<Values>>,
    /// Held from reading a value to storing its successor, so that writers take turns.
    database: Arc<tokio::sync::Mutex<Option<Database>>>,
    lifecycle: Arc<Lifecycle>,
}

binding!(Settings = Settings::new, in Global);

type Turn = OwnedMutexGuard<Option<Database>>;

impl Settings {
    fn new(inject: &Injector<Global>) -> Self {
        let database = inject.get::<StateDir>().0.clone().map(Database::new);
        Self {
            values: Arc::new(
                Values::new(inject.yielded::<Declared>(), SettingDefault::all(inject)).into(),
            ),
            database: Arc::new(database.into()),
            lifecycle: inject.get(),
        }
    }

    /// The stored value, or the default.
    pub fn get<T: SettingValue>(&self, setting: &Setting<T>) -> T {
        self.values.lock().get(setting)
    }

    /// The value and each change to it, including the change that a user switch brings.
    pub fn watch<T: SettingValue>(&self, setting: &Setting<T>) -> watch::Receiver<T> {
        self.values.lock().watch(setting)
    }

    /// Stores a value. Once this returns `Ok`, the value survives a crash or a power cut.
    pub async fn put<T: SettingValue>(
        &self,
        setting: &Setting<T>,
        value: T,
    ) -> Result<(), SettingsError> {
        self.update(setting, |current| *current = value).await
    }

    /// Edits a value with no other write in between, and returns what `edit` does.
    pub async fn update<T: SettingValue, R>(
        &self,
        setting: &Setting<T>,
        edit: impl FnOnce(&mut T) -> R,
    ) -> Result<R, SettingsError> {
        self.try_update(setting, |value| Ok(edit(value))).await
    }

    /// Like [`update`](Self::update), but stores nothing if `edit` errs.
    pub async fn try_update<T: SettingValue, R, E: From<SettingsError>>(
        &self,
        setting: &Setting<T>,
        edit: impl FnOnce(&mut T) -> Result<R, E>,
    ) -> Result<R, E> {
        let turn = self.turn().await;
        let mut value = self.get(setting);
        let outcome = edit(&mut value)?;
        let text = value.to_text();
        T::parse(&text)
            .map_err(|cause| SettingsError::Invalid(format!("`{}`: {cause}", setting.key())))?;
        self.commit(turn, vec![(self.address(setting), Some(text))]).await?;
        Ok(outcome)
    }

    /// Forgets the stored value, so that the default holds again.
    pub async fn delete<T: SettingValue>(&self, setting: &Setting<T>) -> Result<(), SettingsError> {
        self.write(self.address(setting), None).await
    }

    fn address<T: SettingValue>(&self, setting: &Setting<T>) -> Address {
        let values = self.values.lock();
        values.address(setting, values.user)
    }

    pub(crate) fn current_user(&self) -> crate::UserId {
        self.values.lock().user
    }

    pub(crate) fn default_of(&self, key: &str, declared: &Declared) -> String {
        self.values.lock().defaults.get(key).unwrap_or(&declared.default).clone()
    }

    pub(crate) fn read<R>(&self, read: impl FnOnce(&Stored) -> R) -> R {
        read(&self.values.lock().stored)
    }

    pub(crate) async fn write(
        &self,
        address: Address,
        text: Option<String>,
    ) -> Result<(), SettingsError> {
        self.commit(self.turn().await, vec![(address, text)]).await
    }

    /// Deletes every value of one user.
    pub(crate) async fn forget(&self, user: crate::UserId) -> Result<(), SettingsError> {
        let turn = self.turn().await;
        let theirs = |stored: &Stored| {
            stored.keys().filter(|it| it.user == Some(user)).map(|it| (it.clone(), None)).collect()
        };
        self.commit(turn, self.read(theirs)).await
    }

    async fn turn(&self) -> Turn {
        self.database.clone().lock_owned().await
    }

    async fn commit(
        &self,
        turn: Turn,
        mut changes: Vec<(Address, Option<String>)>,
    ) -> Result<(), SettingsError> {
        changes.iter().try_for_each(|(address, text)| check_size(&address.key, text.as_deref()))?;
        changes.retain(|(address, text)| self.read(|stored| stored.get(address) != text.as_ref()));
        if changes.is_empty() {
            return Ok(());
        }
        let values = self.values.clone();
        // Memory follows the disk on the same thread, so a cancelled caller cannot part the two.
        off_thread(move || {
            turn.as_ref().map(|database| database.write(&changes)).transpose()?;
            let mut values = values.lock();
            for (address, text) in changes {
                let key = address.key.clone();
                match text {
                    Some(text) => values.stored.insert(address, text),
                    None => values.stored.remove(&address),
                };
                let user_changed = key == ROSTER.key() && values.follow_user();
                values.notify((!user_changed).then_some(&key));
            }
            Ok(())
        })
        .await
    }
}

#[async_trait]
impl CoreStartable for Settings {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        // `start` may block its thread.
        let mut turn = self.turn().await;
        if let Some((stored, warning)) = turn.as_mut().map(Database::load).transpose()? {
            warning.iter().for_each(|warning| tracing::warn!("{warning}"));
            context.set_note(warning);
            let mut values = self.values.lock();
            values.stored = stored;
            values.follow_user();
            values.notify(None);
        }
        let (dark, locale, lifecycle) =
            (self.watch(&DARK_MODE), self.watch(&LOCALE), self.lifecycle.clone());
        context.follow(move |changes: &Changes| {
            let (dark, locale) = (changes.read(&dark), language_tag(&changes.read(&locale)));
            lifecycle.update_configuration(|it| (it.dark, it.locale) = (dark, locale));
        });
        Ok(())
    }

    async fn stop(&self) {
        if self.lifecycle.is_shutting_down() {
            self.turn().await.iter_mut().for_each(Database::close);
        }
    }

    fn dump(&self, out: &mut Dump) {
        for (Address { space, key, user }, value) in self.read(Stored::clone) {
            let owner = match (space, user) {
                (Space::Private, _) => continue,
                (Space::Flag, _) => "flag".to_owned(),
                (Space::Setting, None) => "global".to_owned(),
                (Space::Setting, Some(user)) => format!("user {user}"),
            };
            out.field(&format!("{key} ({owner})"), shorten(&value, 500));
        }
    }
}

fn check_size(key: &str, text: Option<&str>) -> Result<(), SettingsError> {
    if key.is_empty() || key.len() > LONGEST_KEY {
        return Err(SettingsError::Invalid(format!("a key must have 1 to {LONGEST_KEY} bytes")));
    }
    if text.is_some_and(|text| text.len() > LONGEST_VALUE) {
        let message = format!("the value of `{key}` is larger than {} KiB", LONGEST_VALUE / 1024);
        return Err(SettingsError::Invalid(message));
    }
    Ok(())
}

async fn off_thread(
    work: impl FnOnce() -> Result<(), SettingsError> + Send + 'static,
) -> Result<(), SettingsError> {
    spawn_blocking(work)
        .await
        .unwrap_or_else(|error| Err(SettingsError::Storage(error.to_string())))
}
