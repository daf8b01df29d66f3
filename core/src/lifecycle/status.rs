//! How each startable is doing.

use std::{fmt, time::Duration};

use serde::{Serialize, Serializer};

/// Where a startable is in its life.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum StartableState {
    /// It waits for others to run.
    #[default]
    Waiting,
    /// Its `start` is under way.
    Starting,
    /// It is healthy.
    Running,
    /// It failed, and will be started again after a wait.
    Restarting,
    /// It failed too often. Only `sysui restart` starts it again.
    Failed,
    /// Its `stop` is under way.
    Stopping,
    /// It has been stopped with the shell.
    Stopped,
}

impl fmt::Display for StartableState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

impl Serialize for StartableState {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// One row of `sysui status`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StartableStatus {
    /// The name that it was registered under.
    pub name: String,
    /// Where it is in its life.
    pub state: StartableState,
    /// How often it has been started again, for any reason.
    pub restarts: u32,
    /// Why it failed, while it is not running.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// The startables that it waits for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub waiting_on: Vec<String>,
    /// The tiles, icons, views and commands that are absent because it has never started.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub holds_back: Vec<String>,
    /// What the startable itself wants known, such as running on defaults.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// How long its last successful start took.
    #[serde(skip)]
    pub start_time: Option<Duration>,
}

impl StartableStatus {
    /// The error, the wait or the note, and what it holds back, in words.
    pub fn detail(&self) -> Option<String> {
        const MOST_NAMED: usize = 6;
        let (named, rest) = self.holds_back.split_at(self.holds_back.len().min(MOST_NAMED));
        let held = match (named.join(", "), rest.len()) {
            (named, _) if named.is_empty() => return self.cause(),
            (named, 0) => format!("holds back {named}"),
            (named, more) => format!("holds back {named} and {more} more"),
        };
        Some(self.cause().map_or(held.clone(), |cause| format!("{cause}; {held}")))
    }

    pub(super) fn cause(&self) -> Option<String> {
        if self.waiting_on.is_empty() {
            return self.error.clone().or_else(|| self.note.clone());
        }
        Some(format!("waits for {}", self.waiting_on.join(", ")))
    }
}

/// What the supervisor keeps of one startable.
#[derive(Clone, Default)]
pub(crate) struct Record {
    pub status: StartableStatus,
    /// Whether its latest start has come to an end, good or bad.
    pub(super) tried: bool,
    /// When its first successful start began and ended, counted from the beginning of the boot.
    pub boot_span: Option<(Duration, Duration)>,
}
