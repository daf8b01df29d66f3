//! The section `[linux]` of the config.

use std::path::PathBuf;

use serde::Deserialize;
use sysui_settings::ConfigSection;

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct LinuxConfig {
    /// Where sysfs is mounted.
    pub sysfs: PathBuf,
    /// A name in `class/backlight`. Without one, the kernel's preferred type is used.
    pub backlight: Option<String>,
    /// A name in `class/leds`. Without one, the first that is called a torch or a flash is used.
    pub torch: Option<String>,
}

impl Default for LinuxConfig {
    fn default() -> Self {
        Self { sysfs: "/sys".into(), backlight: None, torch: None }
    }
}

impl ConfigSection for LinuxConfig {
    const NAME: &'static str = "linux";
}
