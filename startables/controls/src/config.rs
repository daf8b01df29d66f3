//! The `[controls]` section of the config, and the lock screen's two settings.

use std::time::Duration;

use serde::Deserialize;
use sysui_settings::{ConfigSection, Setting, within};

/// Whether controls may be seen on a locked device.
pub const SHOW_CONTROLS: Setting<bool> = Setting::per_user("lockscreen_show_controls", || false);

/// Whether a locked device may use the controls that their provider does not protect.
pub const ALLOW_TRIVIAL_CONTROLS: Setting<bool> =
    Setting::per_user("lockscreen_allow_trivial_controls", || false);

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct ControlsConfig {
    /// How long a provider may take to list its controls, or to send a first state.
    #[serde(deserialize_with = "within::<100, 600_000, _, _>")]
    load_timeout_ms: u32,
    /// How many of a provider's suggestions become favourites, in each structure.
    #[serde(deserialize_with = "within::<0, 100, _, _>")]
    pub suggestions: u32,
}

impl ControlsConfig {
    pub fn load_timeout(&self) -> Duration {
        Duration::from_millis(self.load_timeout_ms.into())
    }
}

impl Default for ControlsConfig {
    fn default() -> Self {
        Self { load_timeout_ms: 20_000, suggestions: 6 }
    }
}

impl ConfigSection for ControlsConfig {
    const NAME: &'static str = "controls";
}
