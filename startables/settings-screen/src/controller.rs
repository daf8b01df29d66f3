//! Gathers the rows, and changes one only while the device is unlocked.

use std::sync::Arc;

use async_trait::async_trait;
use sysui_core::{
    Changes, CoreStartable, Injector, Publish, Spawner, StartContext, StartError, SysUi, binding,
};
use sysui_lock::{DeviceLock, Purpose};
use sysui_overlay::Overlay;
use sysui_preferences::Preference;
use sysui_toast::Toasts;
use tokio::sync::watch;

use crate::{
    SETTINGS_VIEW,
    model::{Place, Row},
};

/// The settings screen.
pub struct SettingsScreen {
    lock: Arc<dyn DeviceLock>,
    overlay: Arc<dyn Overlay>,
    preferences: Arc<sysui_core::Members<dyn Preference>>,
    toasts: Arc<Toasts>,
    place: watch::Sender<Place>,
    spawner: Spawner,
}

binding!(SettingsScreen = SettingsScreen::new, in SysUi);

impl SettingsScreen {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            lock: inject.get(),
            overlay: inject.get(),
            preferences: inject.get(),
            toasts: inject.get(),
            place: watch::Sender::default(),
            spawner: Spawner::default(),
        }
    }

    /// In the order of their ranks.
    pub fn rows(&self, changes: &Changes) -> Vec<Row> {
        let row = |(name, row): (&str, &Arc<dyn Preference>)| {
            Some(Row { name: name.to_owned(), model: row.model(changes)? })
        };
        let mut rows: Vec<_> =
            self.preferences.ready(changes).into_iter().filter_map(row).collect();
        rows.sort_by_key(|row| row.model.rank);
        rows
    }

    /// The page that is showing.
    pub fn place(&self, changes: &Changes) -> Place {
        changes.read(&self.place.subscribe())
    }

    /// Shows another page.
    pub fn go_to(&self, place: Place) {
        self.place.publish(place);
    }

    /// Shows the screen, once the device is unlocked.
    pub async fn open(&self) {
        let overlay = self.overlay.clone();
        let show = async move { overlay.set_shown(SETTINGS_VIEW, true) };
        self.lock.when_unlocked_for(Purpose::message("settings-unlocking"), show).await;
    }

    /// Goes up one page, or from the first one away.
    pub fn back(&self) {
        let above = self.place.borrow().above();
        match above {
            Some(place) => self.go_to(place),
            None => self.overlay.set_shown(SETTINGS_VIEW, false),
        }
    }

    /// Gives a row a value, and goes back to the first page. The user is told of a failure.
    pub fn set(&self, name: &str, value: String) {
        let Some(row) = self.preferences.get(name, &Changes::default()) else { return };
        let row = row.clone();
        let toasts = self.toasts.clone();
        let lock = self.lock.clone();
        self.go_to(Place::default());
        self.spawner.spawn(async move {
            if let Some(Err(error)) = lock.until_locked(row.set(&value)).await {
                toasts.show(&error);
            }
        });
    }
}

#[async_trait]
impl CoreStartable for SettingsScreen {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        self.spawner.attach(context);
        Ok(())
    }
}
