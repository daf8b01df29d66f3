//! The section `[notifications]` of the config.

use std::time::Duration;

use serde::Deserialize;
use sysui_settings::{ConfigSection, Setting, within};

/// Without it, the lock screen shows only calls and alarms.
pub(crate) const ON_LOCK_SCREEN: Setting<bool> =
    Setting::per_user("lock_screen_show_notifications", || true).yielding();

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct NotificationsConfig {
    #[serde(deserialize_with = "within::<1, 60, _, _>")]
    heads_up_seconds: u8,
}

impl Default for NotificationsConfig {
    fn default() -> Self {
        Self { heads_up_seconds: 5 }
    }
}

impl ConfigSection for NotificationsConfig {
    const NAME: &'static str = "notifications";
}

impl NotificationsConfig {
    pub fn heads_up_time(&self) -> Duration {
        Duration::from_secs(self.heads_up_seconds.into())
    }
}
