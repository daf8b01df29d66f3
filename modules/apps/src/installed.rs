//! The service: follows installs and the user's language, and tells whose a window is.

use std::{collections::BTreeMap, sync::Arc, time::Duration};

use async_trait::async_trait;
use sysui_core::{
    Changes, CoreStartable, Dump, Injector, Publish, StartContext, StartError, SysUi, binding,
    text::unknown_name,
};
use sysui_platform::{Task, TaskId, TaskList};
use sysui_settings::{Config, LOCALE, PathWatch, Settings};
use tokio::{select, sync::watch, time::sleep};
use tracing::warn;

use crate::{App, AppIcons, AppsConfig, device::AppSource};

/// Lets a package manager put several files in place, and their icons.
const LULL: Duration = Duration::from_millis(200);

/// Every installed app.
#[derive(Clone)]
pub struct InstalledApps {
    source: Arc<dyn AppSource>,
    icons: Arc<AppIcons>,
    config: Arc<Config<AppsConfig>>,
    locale: watch::Receiver<String>,
    has_booted: watch::Sender<bool>,
    apps: watch::Sender<Option<Arc<[App]>>>,
    broken: watch::Sender<Vec<String>>,
    /// The app that each window was seen to come from.
    origins: watch::Sender<BTreeMap<TaskId, String>>,
}

binding!(InstalledApps = InstalledApps::new, in SysUi);

impl InstalledApps {
    fn new(inject: &Injector<SysUi>) -> Self {
        let (has_booted, apps, broken, origins) = Default::default();
        Self {
            source: inject.get(),
            icons: inject.get(),
            config: inject.get(),
            locale: inject.get::<Settings>().watch(&LOCALE),
            has_booted,
            apps,
            broken,
            origins,
        }
    }

    /// In the order of their names, or `None` until they have been read.
    pub fn all(&self, changes: &Changes) -> Option<Arc<[App]>> {
        changes.read(&self.apps.subscribe())
    }

    /// The app that a window belongs to.
    pub fn app_of(&self, task: &Task, changes: &Changes) -> Option<App> {
        let apps = self.all(changes)?;
        if let Some(origin) = self.origin_of(task, changes) {
            return apps.iter().find(|app| app.id == origin).cloned();
        }
        self.known_as(&task.app_id, changes)
    }

    /// The app that goes by this name, which at best is its id.
    pub fn known_as(&self, name: &str, changes: &Changes) -> Option<App> {
        let apps = self.all(changes)?;
        let claims = apps.iter().filter_map(|app| Some((app.claim_to(name)?, app)));
        claims.min_by_key(|(claim, _)| *claim).map(|(_, app)| app.clone())
    }

    /// The window of an app that was used last.
    pub fn window_of(&self, app: &App, list: &TaskList) -> Option<TaskId> {
        let is_own = |task: &&Task| {
            self.app_of(task, &Changes::default()).is_some_and(|owner| owner.id == app.id)
        };
        list.tasks.iter().find(is_own).map(|task| task.id)
    }

    /// Takes a window that has opened while `app` was starting for that app's, if it can be.
    /// Many an app's windows do not go by its name.
    pub fn adopt(&self, app: &App, task: &Task, list: &TaskList) -> bool {
        let changes = Changes::default();
        let is_own = self.origin_of(task, &changes).is_none()
            && (app.claim_to(&task.app_id).is_some()
                || app.borrows(&task.app_id)
                || self.app_of(task, &changes).is_none());
        if is_own {
            self.origins.send_modify(|origins| {
                origins.retain(|&id, _| list.find(id).is_some());
                origins.insert(task.id, app.id.clone());
            });
        }
        is_own
    }

    fn origin_of(&self, task: &Task, changes: &Changes) -> Option<String> {
        changes.pick(&self.origins.subscribe(), |origins| origins.get(&task.id).cloned())
    }

    async fn follow_installs(self) {
        // The first frame does not wait for the disk.
        self.has_booted.subscribe().wait_for(|&booted| booted).await.ok();
        let mut watch = PathWatch::default();
        let mut watched = Vec::new();
        loop {
            watch.aim(&watched).unwrap_or_else(|error| warn!("cannot watch for new apps: {error}"));
            let changes = Changes::default();
            let mut scan = self.source.scan(&changes.read(&self.locale)).await;
            scan.apps.sort_by_cached_key(|app| app.name.to_lowercase());
            self.broken.publish(scan.broken);
            self.apps.publish(Some(scan.apps.into()));
            self.icons.retry_missing();
            // What changed in a folder before it was watched has sent no event.
            let were_all_watched = watched == scan.watched;
            watched = scan.watched;
            if were_all_watched {
                select! {
                    () = changes.next() => {}
                    Ok(()) = watch.changed() => sleep(LULL).await,
                }
            }
        }
    }

    fn note(&self, changes: &Changes) -> Option<String> {
        let apps = self.all(changes)?;
        let config = changes.read(&self.config);
        let unknown = |id: &&String| {
            format!("[apps]: {}", unknown_name("app", id, apps.iter().map(|app| &app.id)))
        };
        let mut sentences: Vec<_> = config.unknown_ids(&apps).iter().map(unknown).collect();
        let broken = changes.pick(&self.broken.subscribe(), Vec::len);
        if broken > 0 {
            sentences
                .push(format!("broken desktop entries: {broken}; see `sysui dump installed-apps`"));
        }
        (!sentences.is_empty()).then(|| sentences.join("; "))
    }
}

#[async_trait]
impl CoreStartable for InstalledApps {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        context.spawn(self.clone().follow_installs());
        context.spawn(self.icons.clone().load_wanted());
        let installed = self.clone();
        let status = context.clone();
        context.follow(move |changes| status.set_note(installed.note(changes)));
        Ok(())
    }

    async fn on_boot_completed(&self) {
        self.has_booted.publish(true);
    }

    fn dump(&self, out: &mut Dump) {
        out.field("apps", self.apps.borrow().as_ref().map_or(0, |apps| apps.len()));
        self.broken.borrow().iter().for_each(|reason| out.field("broken", reason));
    }
}
