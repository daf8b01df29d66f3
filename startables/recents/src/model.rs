//! What Recents shows.

use serde::Serialize;
use sysui_apps::App;
use sysui_platform::TaskId;

/// The view model: `sysui state recents`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub(crate) struct RecentsModel {
    /// The most recent first. There are none while the device is locked.
    pub windows: Vec<RecentWindow>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub(crate) struct RecentWindow {
    pub id: TaskId,
    pub app_id: String,
    pub title: String,
    /// Whether the user is in it. At home they are in none.
    pub active: bool,
    #[serde(skip)]
    pub app: Option<App>,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub(crate) enum RecentsError {
    #[error("the device is locked")]
    Locked,
    #[error("no compositor lists the windows; see `sysui status`")]
    Absent,
    #[error("there is no window {0}; see `sysui recents list`")]
    Unknown(TaskId),
    #[error("the window {0} is still open; its app may be waiting for an answer")]
    StillOpen(TaskId),
}
