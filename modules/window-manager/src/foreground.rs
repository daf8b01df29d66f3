//! What the user is looking at: an app, or the home screen.
//!
//! Not every compositor can minimise a window, so going home lifts the home screen over the apps.

use std::{collections::BTreeSet, sync::Arc, time::Duration};

use parking_lot::Mutex;
use sysui_core::{Changes, Injector, Publish, WindowManager, binding};
use sysui_platform::{Task, TaskId, TaskList, TaskRequest, Tasks};
use tokio::{sync::watch, time::timeout};

/// How long a request waits for the compositor or the app to act on it.
const PATIENCE: Duration = Duration::from_secs(1);

/// Knows what is in front, and moves between the apps and the home screen.
pub struct Foreground {
    tasks: Arc<dyn Tasks>,
    /// The count of switches when the home screen was lifted. The next switch lowers it.
    home_lifted_at: watch::Sender<Option<u64>>,
    are_bars_revealed: watch::Sender<bool>,
    /// The windows that lost the whole screen when the user left them.
    were_fullscreen: Mutex<BTreeSet<TaskId>>,
}

binding!(Foreground = Foreground::new, in WindowManager);

impl Foreground {
    fn new(inject: &Injector<WindowManager>) -> Self {
        let (home_lifted_at, are_bars_revealed, were_fullscreen) = Default::default();
        Self { tasks: inject.get(), home_lifted_at, are_bars_revealed, were_fullscreen }
    }

    /// The window that the user is in, unless they are at home.
    pub fn app(&self, changes: &Changes) -> Option<Task> {
        let front = changes.pick(&self.tasks.state(), |list| list.as_ref()?.front().cloned());
        front.filter(|_| !self.is_home_lifted(changes))
    }

    /// Whether the home screen lies over apps. It also shows while there are none.
    pub fn is_home_lifted(&self, changes: &Changes) -> bool {
        let lifted_at = changes.read(&self.home_lifted_at.subscribe());
        changes.pick(&self.tasks.state(), |list| match list {
            Some(list) => lifted_at == Some(list.switches) && !list.tasks.is_empty(),
            None => lifted_at.is_some(),
        })
    }

    /// Whether the user is in an app that has the whole screen.
    pub fn is_fullscreen(&self, changes: &Changes) -> bool {
        self.app(changes).is_some_and(|app| app.is_fullscreen)
    }

    /// Whether that app keeps the bars away.
    pub fn hides_bars(&self, changes: &Changes) -> bool {
        self.is_fullscreen(changes) && !changes.read(&self.are_bars_revealed.subscribe())
    }

    /// Lets the bars show over a fullscreen app, or no longer.
    pub fn reveal_bars(&self, revealed: bool) {
        self.are_bars_revealed.publish(revealed);
    }

    /// Lifts the home screen. Where no windows are listed, it is also the only way back to them.
    pub fn go_home(&self) {
        self.leave_app();
        let switches = self.tasks.state().borrow().as_ref().map(|list| list.switches);
        self.home_lifted_at.edit(|lifted_at| {
            *lifted_at = match (switches, *lifted_at) {
                (Some(switches), _) => Some(switches),
                (None, None) => Some(0),
                (None, Some(_)) => None,
            };
        });
    }

    /// Uncovers the apps, because one of them may be about to answer in a window that it already has.
    pub fn lower_home(&self) {
        self.home_lifted_at.publish(None);
    }

    /// Lets the window of an app that is starting come to the front.
    pub fn make_way(&self) {
        self.leave_app();
        if self.tasks.state().borrow().is_none() {
            self.lower_home();
        }
    }

    /// Brings a window to the front, as it was when the user left it.
    pub async fn switch_to(&self, id: TaskId) {
        if self.app(&Changes::default()).is_none_or(|app| app.id != id) {
            self.leave_app();
        }
        self.tasks.request(TaskRequest::Activate(id));
        if self.were_fullscreen.lock().remove(&id) {
            self.tasks.request(TaskRequest::SetFullscreen(id, true));
        }
        self.lower_home();
        self.until(|list| list.front().is_some_and(|front| front.id == id)).await;
    }

    /// Asks a window to close. Returns false if it has not done so soon after.
    pub async fn close(&self, id: TaskId) -> bool {
        self.tasks.request(TaskRequest::Close(id));
        self.until(|list| list.find(id).is_none()).await
    }

    /// Sway shows and focuses nothing else while a window is fullscreen.
    fn leave_app(&self) {
        let Some(list) = self.tasks.state().borrow().clone() else { return };
        let mut were_fullscreen = self.were_fullscreen.lock();
        were_fullscreen.retain(|&id| list.find(id).is_some());
        if let Some(app) = list.front().filter(|app| app.is_fullscreen) {
            were_fullscreen.insert(app.id);
            self.tasks.request(TaskRequest::SetFullscreen(app.id, false));
        }
    }

    async fn until(&self, holds: impl Fn(&TaskList) -> bool) -> bool {
        let mut state = self.tasks.state();
        timeout(PATIENCE, state.wait_for(|list| list.as_ref().is_none_or(&holds))).await.is_ok()
    }
}
