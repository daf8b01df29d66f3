//! The `[status-bar]` section of the config.

use serde::Deserialize;
use sysui_settings::ConfigSection;

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct StatusBarConfig {
    /// From start to end. A slot that is not listed goes at the very start.
    pub slots: Vec<String>,
}

impl Default for StatusBarConfig {
    fn default() -> Self {
        Self { slots: ["wifi", "airplane", "battery"].map(String::from).into() }
    }
}

impl ConfigSection for StatusBarConfig {
    const NAME: &'static str = "status-bar";
}
