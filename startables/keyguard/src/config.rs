//! The section `[keyguard]` of the config.

use serde::Deserialize;
use sysui_settings::ConfigSection;

#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct KeyguardConfig {
    /// Whether the lock screen lets anyone switch to a user without a PIN, though the owner has one.
    pub allow_guests: bool,
    /// Whether `loginctl unlock-session` unlocks.
    pub allow_session_unlock: bool,
}

impl ConfigSection for KeyguardConfig {
    const NAME: &'static str = "keyguard";
}
