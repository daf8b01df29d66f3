//! The `[tiles]` section of the config.

use std::collections::HashMap;

use serde::Deserialize;
use sysui_settings::ConfigSection;

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct TilesConfig {
    /// What `default` stands for in a user's list. Without it, that is every contributed tile.
    pub default: Option<Vec<String>>,
    /// The tiles that ask for the PIN on the lock screen.
    pub need_unlock: Vec<String>,
    /// For each spec, the program that a long press opens.
    pub settings: HashMap<String, Vec<String>>,
}

impl Default for TilesConfig {
    fn default() -> Self {
        let need_unlock = ["internet", "bt", "airplane"].map(String::from).into();
        Self { default: None, need_unlock, settings: HashMap::new() }
    }
}

impl ConfigSection for TilesConfig {
    const NAME: &'static str = "tiles";
}
