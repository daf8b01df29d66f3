//! Keeps a provider from wearing the user down with requests to add something.

use std::{collections::HashMap, time::Duration};

use parking_lot::Mutex;
use sysui_sdk::tiles::AddResult;

const MOST_DENIALS: u32 = 3;

/// How often the user has said no to each thing. A provider cannot clear it by touching its manifest.
#[derive(Default)]
pub struct Denials(Mutex<HashMap<String, u32>>);

impl Denials {
    /// How long a request waits for the user.
    pub const PATIENCE: Duration = Duration::from_secs(5 * 60);

    /// Whether the user is no longer to be asked.
    pub fn are_final(&self, name: &str) -> bool {
        self.0.lock().get(name).is_some_and(|&count| count >= MOST_DENIALS)
    }

    /// Counts a no.
    pub fn add(&self, name: &str) {
        *self.0.lock().entry(name.to_owned()).or_default() += 1;
    }

    /// After a yes.
    pub fn forgive(&self, name: &str) {
        self.0.lock().remove(name);
    }

    /// For the next user.
    pub fn clear(&self) {
        self.0.lock().clear();
    }
}

/// What became of a request, for a command's caller.
pub fn in_words(result: AddResult) -> &'static str {
    match result {
        AddResult::ADDED => "added",
        AddResult::ALREADY_ADDED => "already added",
        AddResult::IN_PROGRESS => "not added: another request of this provider is open",
        AddResult::LOCKED => "not added: the device is locked",
        _ => "not added",
    }
}
