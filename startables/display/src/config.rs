//! Where the shell is drawn, and at what size.

use serde::Deserialize;
use sysui_core::{Configuration, binding};
use sysui_settings::{ConfigSection, within};

/// Where the pixels go, and where the input comes from.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Host {
    /// Nowhere: the screen is drawn in memory, and only for a screenshot.
    #[default]
    None,
    /// One window on a desktop, with a stand-in app behind the shell. A process can open it only once.
    Window,
    /// One layer-shell surface per window, on a Wayland compositor; while locked, one surface per output.
    Wayland,
}

binding!(Host = |_| Host::default(), in Global);

/// The screen of the hosts `none` and `window`. On Wayland the compositor decides.
#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct DisplayConfig {
    #[serde(deserialize_with = "within::<200, 4096, _, _>")]
    pub width: u32,
    #[serde(deserialize_with = "within::<200, 4096, _, _>")]
    pub height: u32,
    #[serde(deserialize_with = "within::<1, 4, _, _>")]
    pub scale: f32,
    /// On Wayland, the name of the output that has the shade and the lock screen.
    pub main_output: Option<String>,
}

impl Default for DisplayConfig {
    fn default() -> Self {
        let Configuration { width, height, scale, .. } = Configuration::default();
        Self { width, height, scale, main_output: None }
    }
}

impl ConfigSection for DisplayConfig {
    const NAME: &'static str = "display";
}
