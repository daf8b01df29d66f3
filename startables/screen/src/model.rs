//! What the screen is doing.

use serde::Serialize;
use sysui_core::binding;
use tokio::sync::watch;

/// How far the screen is on.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Power {
    /// Fully.
    #[default]
    On,
    /// Darkened, shortly before it goes off.
    Dim,
    /// It shows only the always-on display.
    Ambient,
    /// Not at all.
    Off,
}

impl Power {
    /// Whether it is off, or shows only the always-on display.
    pub fn is_asleep(self) -> bool {
        matches!(self, Self::Ambient | Self::Off)
    }
}

/// The view model: `sysui state screen`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub(crate) struct ScreenModel {
    pub power: Power,
    pub rotation: u16,
}

/// Each of the two features keeps its own field of the view model.
#[derive(Default)]
pub(crate) struct Screen(pub watch::Sender<ScreenModel>);

binding!(Screen = |_| Screen::default(), in SysUi);
