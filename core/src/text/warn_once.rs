//! Warnings about what is asked for again in every frame.

use std::collections::BTreeSet;

use parking_lot::Mutex;

use super::shorten;

/// Some subjects come from other programs.
const MOST_SUBJECTS: usize = 100;

/// Remembers what it has warned about.
#[derive(Default)]
pub struct WarnOnce(Mutex<BTreeSet<String>>);

impl WarnOnce {
    /// Logs the message, unless it has logged one about `subject`.
    pub fn warn(&self, subject: &str, message: impl FnOnce() -> String) {
        let mut known = self.0.lock();
        if known.len() < MOST_SUBJECTS && known.insert(shorten(subject, 100).into_owned()) {
            tracing::warn!("{}", shorten(&message(), 300));
        }
    }
}
