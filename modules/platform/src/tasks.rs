//! The windows of other programs, which Android calls tasks.

use async_trait::async_trait;
use shaku::Interface;
use sysui_core::binding;
use tokio::sync::watch;

/// Lists the apps' windows, and asks things of them.
#[async_trait]
pub trait Tasks: Interface {
    /// `None` where the compositor does not tell.
    fn state(&self) -> watch::Receiver<Option<TaskList>>;

    /// Returns at once. The compositor or the app may ignore the request.
    fn request(&self, request: TaskRequest);

    /// What lets an app that is about to start take the focus.
    async fn activation_token(&self, _app_id: &str) -> Option<String> {
        None
    }
}

binding!(dyn Tasks, in Global);

/// Names a window for as long as it is open. A later window has a higher one.
pub type TaskId = u64;

/// One window of an app.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Task {
    pub id: TaskId,
    /// What the app calls itself. That is usually the id of its desktop entry.
    pub app_id: String,
    pub title: String,
    /// Whether it has the whole of the main screen.
    pub is_fullscreen: bool,
    pub is_minimized: bool,
}

/// Every open window.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct TaskList {
    /// The one that was used last comes first.
    pub tasks: Vec<Task>,
    /// Counts the times that a window has opened, or has come in front of another.
    pub switches: u64,
}

impl TaskList {
    /// The window that is in front of the others.
    pub fn front(&self) -> Option<&Task> {
        self.tasks.first().filter(|task| !task.is_minimized)
    }

    /// The window with this id.
    pub fn find(&self, id: TaskId) -> Option<&Task> {
        self.tasks.iter().find(|task| task.id == id)
    }
}

/// What the shell can ask of the apps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TaskRequest {
    /// Bring a window to the front.
    Activate(TaskId),
    /// Close a window. Its app may ask the user first.
    Close(TaskId),
    /// Give a window the whole screen, or take that away.
    SetFullscreen(TaskId, bool),
    /// Press Escape in the window that has the keys.
    Back,
}
