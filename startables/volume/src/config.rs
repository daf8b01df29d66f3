//! The section `[volume]` of the config.

use serde::Deserialize;
use sysui_settings::{ConfigSection, within};

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct VolumeConfig {
    #[serde(deserialize_with = "within::<1, 50, _, _>")]
    pub step: u8,
    #[serde(deserialize_with = "within::<1, 60, _, _>")]
    pub dialog_seconds: u8,
}

impl Default for VolumeConfig {
    fn default() -> Self {
        Self { step: 5, dialog_seconds: 3 }
    }
}

impl ConfigSection for VolumeConfig {
    const NAME: &'static str = "volume";
}
