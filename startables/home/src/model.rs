//! What the home screen shows.

use std::{collections::BTreeSet, sync::Arc};

use serde::Serialize;
use sysui_apps::App;
use sysui_core::{Changes, Publish, binding};
use tokio::sync::watch;

/// The view model: `sysui state apps`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct AppsModel {
    /// Whether the installed apps have been read.
    pub loaded: bool,
    /// In the order to show them in.
    pub apps: Arc<[App]>,
    /// The ids of those that have been started, and have no window yet.
    pub starting: BTreeSet<String>,
}

impl AppsModel {
    /// The apps that have each word of `query` in their names or keywords. Those whose name begins
    /// with it come first.
    pub fn search(&self, query: &str) -> Vec<&App> {
        let query = query.trim().to_lowercase();
        let words: Vec<_> = query.split_whitespace().collect();
        let mut found: Vec<_> = self.apps.iter().filter(|app| app.matches(&words)).collect();
        found.sort_by_cached_key(|app| !app.name.to_lowercase().starts_with(&query));
        found
    }
}

/// Why an app was not started.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AppsError {
    /// No app that is offered has the id.
    #[error("{0}")]
    Unknown(String),
    /// Its program cannot be run.
    #[error("{0}")]
    Failed(String),
}

/// Whether the search has taken the grid's place.
#[derive(Default)]
pub(crate) struct Searching(watch::Sender<bool>);

binding!(Searching = |_| Searching::default(), in SysUi);

impl Searching {
    pub fn get(&self, changes: &Changes) -> bool {
        changes.read(&self.0.subscribe())
    }

    pub fn set(&self, is_searching: bool) {
        self.0.publish(is_searching);
    }
}
