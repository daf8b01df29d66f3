//! The `[shade]` section of the config.

use serde::Deserialize;
use sysui_settings::{ConfigSection, within};

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct ShadeConfig {
    /// How far down a slow drag must come for the shade to stay open.
    #[serde(deserialize_with = "within::<1, 99, _, _>")]
    pub settle_percent: u8,
}

impl Default for ShadeConfig {
    fn default() -> Self {
        Self { settle_percent: 50 }
    }
}

impl ConfigSection for ShadeConfig {
    const NAME: &'static str = "shade";
}
