//! The config section `[keyboard]`.

use serde::Deserialize;
use sysui_settings::ConfigSection;

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct KeyboardConfig {
    /// A program that shows a keyboard for as long as it runs.
    pub command: Vec<String>,
}

impl Default for KeyboardConfig {
    fn default() -> Self {
        Self { command: vec!["wvkbd-mobintl".to_owned()] }
    }
}

impl ConfigSection for KeyboardConfig {
    const NAME: &'static str = "keyboard";
}
