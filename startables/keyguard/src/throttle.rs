//! Counts wrong tries, and makes the next one wait.

use std::{
    collections::{BTreeMap, HashMap},
    time::Duration,
};

use sysui_settings::{Json, Setting, Settings, UserId};
use tokio::time::Instant;

const FREE_TRIES: u32 = 5;
const FIRST_WAIT: Duration = Duration::from_secs(30);
const LONGEST_WAIT: Duration = Duration::from_secs(24 * 60 * 60);

const FAILURES: Setting<Json<BTreeMap<UserId, u32>>> =
    Setting::global("wrong_pins", Json::default).private();

/// The count is stored, and the moment is not: a wait begins anew after a restart, so that setting the
/// clock cannot shorten it.
#[derive(Default)]
pub(crate) struct Throttle(HashMap<UserId, (u32, Instant)>);

impl Throttle {
    /// When the user may try again, if there is or was a wait.
    pub fn retry_at(&mut self, user: UserId, settings: &Settings) -> Option<Instant> {
        let (failures, last) = *self.entry(user, settings);
        let doublings = failures.checked_sub(FREE_TRIES)?.min(16);
        Some(last + (FIRST_WAIT * (1 << doublings)).min(LONGEST_WAIT))
    }

    /// Call this before checking a PIN, so that killing the shell during the check gains nothing.
    pub async fn count_try(&mut self, user: UserId, settings: &Settings) {
        let failures = self.entry(user, settings).0.saturating_add(1);
        self.set(user, failures, settings).await;
    }

    pub async fn clear(&mut self, user: UserId, settings: &Settings) {
        self.set(user, 0, settings).await;
    }

    fn entry(&mut self, user: UserId, settings: &Settings) -> &mut (u32, Instant) {
        let stored = || settings.get(&FAILURES).0.get(&user).copied().unwrap_or(0);
        self.0.entry(user).or_insert_with(|| (stored(), Instant::now()))
    }

    async fn set(&mut self, user: UserId, failures: u32, settings: &Settings) {
        self.0.insert(user, (failures, Instant::now()));
        // A full disk must not lock the owner out, so the count in memory then has to do.
        if let Err(error) =
            settings.update(&FAILURES, |counts| counts.0.insert(user, failures)).await
        {
            tracing::warn!("wrong tries are not being stored: {error}");
        }
    }
}
