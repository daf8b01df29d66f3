//! What the status bar and the navigation bar share: the config section `[bars]`, and their shape.

use serde::Deserialize;
use sysui_core::{Binder, Module};
use sysui_settings::{ConfigSection, SettingsBinder, within};

use crate::{Placement, Side, WindowParams, WindowType};

/// The section `[bars]` of the config.
#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct BarsConfig {
    /// In logical pixels.
    #[serde(deserialize_with = "within::<16, 200, _, _>")]
    pub status_height: i32,
    /// In logical pixels.
    #[serde(deserialize_with = "within::<48, 200, _, _>")]
    pub navigation_height: i32,
    /// The program that Back runs, such as `["wtype", "-k", "Escape"]`.
    pub back: Vec<String>,
    /// The program that Home runs.
    pub home: Vec<String>,
    /// The program that Recents runs.
    pub recents: Vec<String>,
}

impl Default for BarsConfig {
    fn default() -> Self {
        Self {
            status_height: 32,
            navigation_height: 48,
            back: vec![],
            home: vec![],
            recents: vec![],
        }
    }
}

impl ConfigSection for BarsConfig {
    const NAME: &'static str = "bars";
}

/// `[bars]`, for whichever of the two bars a device has.
pub struct BarsModule;

impl Module for BarsModule {
    fn configure(&self, binder: &mut Binder) {
        binder.config::<BarsConfig>();
    }
}

/// A system window along one side of the screen, which leaves the keys to the app.
pub fn bar_window(name: &str, kind: WindowType, side: Side, thickness: i32) -> WindowParams {
    let placement = Placement::Edge { side, thickness };
    WindowParams::new(name, kind).system().placement(placement).focusable(false)
}
