//! Lists the windows and acts on them, but never while the device is locked.

use std::sync::Arc;

use async_trait::async_trait;
use sysui_apps::InstalledApps;
use sysui_command_queue::{CommandQueue, QueuedCommand};
use sysui_core::{
    Changes, CoreStartable, Injector, Publish, StartContext, StartError, SysUi, binding,
};
use sysui_lock::DeviceLock;
use sysui_overlay::Overlay;
use sysui_platform::{Task, TaskId, Tasks};
use sysui_resources::Strings;
use sysui_toast::Toasts;
use sysui_window_manager::Foreground;
use tokio::sync::watch;

use crate::{
    RECENTS_VIEW,
    model::{RecentWindow, RecentsError, RecentsModel},
};

#[derive(Clone)]
pub(crate) struct Recents {
    foreground: Arc<Foreground>,
    installed: Arc<InstalledApps>,
    lock: Arc<dyn DeviceLock>,
    overlay: Arc<dyn Overlay>,
    queue: Arc<CommandQueue>,
    strings: Arc<Strings>,
    tasks: Arc<dyn Tasks>,
    toasts: Arc<Toasts>,
    model: watch::Sender<RecentsModel>,
}

binding!(Recents = Recents::new, in SysUi);

impl Recents {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            foreground: inject.get(),
            installed: inject.get(),
            lock: inject.get(),
            overlay: inject.get(),
            queue: inject.get(),
            strings: inject.get(),
            tasks: inject.get(),
            toasts: inject.get(),
            model: watch::Sender::default(),
        }
    }

    pub fn model(&self) -> watch::Receiver<RecentsModel> {
        self.model.subscribe()
    }

    /// The most recent first.
    pub fn windows(&self, changes: &Changes) -> Result<Vec<RecentWindow>, RecentsError> {
        if changes.read(&self.lock.state()).locked {
            return Err(RecentsError::Locked);
        }
        let list = changes.read(&self.tasks.state()).ok_or(RecentsError::Absent)?;
        let active = self.foreground.app(changes).map(|task| task.id);
        let window = |task: Task| RecentWindow {
            app: self.installed.app_of(&task, changes),
            active: active == Some(task.id),
            id: task.id,
            app_id: task.app_id,
            title: task.title,
        };
        Ok(list.tasks.into_iter().map(window).collect())
    }

    pub fn is_possible(&self, changes: &Changes) -> bool {
        changes.pick(&self.tasks.state(), Option::is_some)
    }

    pub fn set_shown(&self, shown: bool) -> Result<(), RecentsError> {
        if shown {
            self.windows(&Changes::default())?;
        }
        self.overlay.set_shown(RECENTS_VIEW, shown);
        Ok(())
    }

    pub async fn activate(&self, id: TaskId) -> Result<(), RecentsError> {
        self.check(id)?;
        drop(self.queue.post(QueuedCommand::Collapse));
        self.foreground.switch_to(id).await;
        Ok(())
    }

    pub async fn close(&self, id: TaskId) -> Result<(), RecentsError> {
        self.check(id)?;
        if self.foreground.close(id).await {
            return Ok(());
        }
        self.toasts.show(&self.strings.get().text("recents-still-open"));
        Err(RecentsError::StillOpen(id))
    }

    fn check(&self, id: TaskId) -> Result<(), RecentsError> {
        let is_open = self.windows(&Changes::default())?.iter().any(|window| window.id == id);
        is_open.then_some(()).ok_or(RecentsError::Unknown(id))
    }
}

#[async_trait]
impl CoreStartable for Recents {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let recents = self.clone();
        context.follow(move |changes| {
            let windows = recents.windows(changes).unwrap_or_default();
            recents.model.publish(RecentsModel { windows });
        });
        Ok(())
    }
}
