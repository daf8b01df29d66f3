//! The `[tiles]` section of the config.

use std::collections::HashMap;

use serde::Deserialize;
use sysui_settings::{ConfigSection, within};

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct TilesConfig {
    /// What `default` stands for in a user's list. Without it, the contributed tiles say.
    pub default: Option<Vec<String>>,
    /// The tiles that ask for the PIN on the lock screen.
    pub need_unlock: Vec<String>,
    /// For each spec, the program that a long press opens.
    pub settings: HashMap<String, Vec<String>>,
    /// The tiles that are added once for each user, as soon as they exist.
    pub auto_add: Vec<String>,
    /// The tiles that policy forbids.
    pub disabled: Vec<String>,
    /// What a press on one of those says.
    pub disabled_message: Option<String>,
    /// How many providers may be bound for their tiles at once.
    #[serde(deserialize_with = "within::<1, 100, _, _>")]
    pub max_bound: u8,
}

impl TilesConfig {
    pub fn disables(&self, spec: &str) -> bool {
        self.disabled.iter().any(|it| it == spec)
    }
}

impl Default for TilesConfig {
    fn default() -> Self {
        Self {
            default: None,
            need_unlock: ["internet", "bt", "airplane"].map(String::from).into(),
            settings: HashMap::new(),
            auto_add: Vec::new(),
            disabled: Vec::new(),
            disabled_message: None,
            max_bound: 3,
        }
    }
}

impl ConfigSection for TilesConfig {
    const NAME: &'static str = "tiles";
}
