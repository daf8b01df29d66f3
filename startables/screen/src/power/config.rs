//! The config section `[idle]`, and the settings.

use serde::Deserialize;
use sysui_core::Binder;
use sysui_preferences::{Heading, PreferenceBinder};
use sysui_settings::{ConfigSection, Setting, SettingsBinder};

pub(super) const ALWAYS_ON: Setting<bool> =
    Setting::per_user("doze_always_on", || false).yielding();

const TIMEOUTS: [i64; 8] = [15_000, 30_000, 60_000, 120_000, 300_000, 600_000, 1_800_000, 0];

/// In milliseconds, and 0 for never. Each platform has a default of its own.
pub(super) const fn timeout(default: fn() -> i64) -> Setting<i64> {
    Setting::per_user("screen_off_timeout", default).yielding()
}

pub(super) fn declare_timeout(binder: &mut Binder, timeout: &'static Setting<i64>) {
    binder.yield_names();
    binder.setting(timeout);
    let heading = Heading(600, "timer", "screen-timeout");
    binder.number_preference(timeout, heading, "screen-timeout-after", &TIMEOUTS);
}

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct IdleConfig {
    /// Whether a screen that goes off also locks for a user who has no PIN.
    pub lock_without_pin: bool,
}

impl Default for IdleConfig {
    fn default() -> Self {
        Self { lock_without_pin: true }
    }
}

impl ConfigSection for IdleConfig {
    const NAME: &'static str = "idle";
}
