//! Chooses the apps to offer, and sees each launch through to a window or a failure.

use std::{fmt::Display, sync::Arc, time::Duration};

use async_trait::async_trait;
use shaku::Component;
use sysui_apps::{App, AppIcons, AppsConfig, InstalledApps};
use sysui_command_queue::{CommandQueue, QueuedCommand};
use sysui_core::{
    Changes, CoreStartable, Publish, Spawner, StartContext, StartError, text::unknown_name,
};
use sysui_lock::{DeviceLock, Performed, Purpose};
use sysui_platform::{AppLaunch, Launched, Launcher, Task, TaskId, TaskList, Tasks};
use sysui_resources::{Icon, Strings};
use sysui_settings::Config;
use sysui_toast::Toasts;
use sysui_window_manager::Foreground;
use tokio::{select, sync::watch, time::sleep};

use crate::{Apps, AppsError, AppsModel, model::Searching};

/// An app that has shown no window by then can be started again.
const LONGEST_START: Duration = Duration::from_secs(15);

#[derive(Clone, Component)]
#[shaku(interface = Apps)]
pub(crate) struct Controller {
    #[shaku(inject)]
    config: Arc<Config<AppsConfig>>,
    #[shaku(inject)]
    foreground: Arc<Foreground>,
    #[shaku(inject)]
    icons: Arc<AppIcons>,
    #[shaku(inject)]
    installed: Arc<InstalledApps>,
    #[shaku(inject)]
    launcher: Arc<dyn Launcher>,
    #[shaku(inject)]
    lock: Arc<dyn DeviceLock>,
    #[shaku(inject)]
    queue: Arc<CommandQueue>,
    #[shaku(inject)]
    searching: Arc<Searching>,
    #[shaku(inject)]
    strings: Arc<Strings>,
    #[shaku(inject)]
    tasks: Arc<dyn Tasks>,
    #[shaku(inject)]
    toasts: Arc<Toasts>,
    #[shaku(force_default)]
    spawner: Spawner,
    #[shaku(force_default)]
    model: watch::Sender<AppsModel>,
}

#[async_trait]
impl Apps for Controller {
    fn model(&self) -> watch::Receiver<AppsModel> {
        self.model.subscribe()
    }

    async fn launch(&self, id: &str) -> Result<Performed, AppsError> {
        let apps = self.model.borrow().apps.clone();
        let unknown =
            || AppsError::Unknown(unknown_name("app", id, apps.iter().map(|app| &app.id)));
        let app = apps.iter().find(|app| app.id == id).ok_or_else(unknown)?.clone();
        let purpose = Purpose::naming("home-unlocking-opens", &app.name);
        let outcome = self.lock.when_unlocked_for(purpose, self.clone().open(app)).await;
        outcome.map_or(Ok(Performed::AwaitsUnlock), |result| result.map(|()| Performed::Done))
    }

    fn icon(&self, app: &App, side: f32, changes: &Changes) -> Option<Icon> {
        self.icons.get(app, side, changes)
    }
}

#[async_trait]
impl CoreStartable for Controller {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        self.spawner.attach(context);
        let controller = self.clone();
        context.follow(move |changes| {
            let Some(installed) = controller.installed.all(changes) else { return };
            let apps = changes.pick(&controller.config, |config| config.choose(&installed));
            controller.model.edit(|model| (model.loaded, model.apps) = (true, apps.into()));
        });
        Ok(())
    }
}

impl Controller {
    async fn open(self, app: App) -> Result<(), AppsError> {
        self.searching.set(false);
        drop(self.queue.post(QueuedCommand::Collapse));
        let open = self.tasks.state().borrow().clone().unwrap_or_default();
        if let Some(window) = self.installed.window_of(&app, &open) {
            self.foreground.switch_to(window).await;
            return Ok(());
        }
        let Some(starting) = Starting::begin(&self.model, &app.id) else { return Ok(()) };
        let token = self.tasks.activation_token(&app.id).await;
        if self.lock.is_locked() {
            return Err(AppsError::Failed("the device has locked meanwhile".to_owned()));
        }
        let launch = AppLaunch {
            id: app.id.clone(),
            name: app.name.clone(),
            command: app.command(&self.config.borrow().terminal),
            folder: app.folder(),
            token,
        };
        self.foreground.make_way();
        let launched =
            self.launcher.launch_app(&launch).map_err(|error| self.fail(&app, &error))?;
        let newest = open.tasks.iter().map(|task| task.id).max().unwrap_or(0);
        self.spawner.spawn(self.clone().see_through(app, launched, newest, starting));
        Ok(())
    }

    /// Waits for a window that is newer than `newest`.
    async fn see_through(self, app: App, launched: Launched, newest: TaskId, _: Starting) {
        let has_window = |list: &Option<TaskList>| {
            let Some(list) = list else { return false };
            let is_free =
                |task: &&Task| task.id > newest && !self.is_awaited_by_another(&app, task);
            let mut new = list.tasks.iter().filter(is_free);
            new.any(|task| self.installed.adopt(&app, task, list))
        };
        let mut tasks = self.tasks.state();
        select! {
            biased;
            true = async { tasks.wait_for(has_window).await.is_ok() } => {}
            status = launched.end() => if !status.success() {
                self.fail(&app, &format!("it ended with {status}"));
            },
            () = sleep(LONGEST_START) => {}
        }
    }

    fn is_awaited_by_another(&self, app: &App, task: &Task) -> bool {
        let owner = self.installed.app_of(task, &Changes::default());
        owner.is_some_and(|owner| {
            owner.id != app.id && self.model.borrow().starting.contains(&owner.id)
        })
    }

    fn fail(&self, app: &App, reason: &dyn Display) -> AppsError {
        let reason = reason.to_string();
        let arguments = [("name", app.name.as_str().into()), ("reason", reason.as_str().into())];
        if !self.lock.is_locked() {
            self.toasts.show(&self.strings.get().format("home-did-not-start", arguments));
        }
        AppsError::Failed(format!("`{}` did not start: {reason}", app.id))
    }
}

/// Has an app count as starting until this is dropped, so that a second tap starts no second one.
struct Starting {
    model: watch::Sender<AppsModel>,
    id: String,
}

impl Starting {
    /// `None` if it is starting already.
    fn begin(model: &watch::Sender<AppsModel>, id: &str) -> Option<Self> {
        let is_first = model.send_if_modified(|model| model.starting.insert(id.to_owned()));
        is_first.then(|| Self { model: model.clone(), id: id.to_owned() })
    }
}

impl Drop for Starting {
    fn drop(&mut self) {
        self.model.send_if_modified(|model| model.starting.remove(&self.id));
    }
}
