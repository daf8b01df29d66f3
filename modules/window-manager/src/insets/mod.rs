//! What covers a window's edges.

mod source;
mod value;

use std::fmt;

pub(crate) use source::Source;
pub(crate) use value::Screen;
pub use value::{Corner, Cutout, RoundedCorner, WindowInsets};

use crate::Insets;

bitflags::bitflags! {
    /// A set of the things that can cover a window's edge.
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
    pub struct InsetTypes: u16 {
        /// The status bar.
        const STATUS_BARS = 1;
        /// The navigation bar.
        const NAVIGATION_BARS = 2;
        /// A title bar. It also counts as both kinds of gesture area, and as tappable.
        const CAPTION_BAR = 4;
        /// The on-screen keyboard.
        const IME = 8;
        /// Where the system may take a swipe.
        const SYSTEM_GESTURES = 16;
        /// Where the system always takes a swipe. It also counts as a system gesture area.
        const MANDATORY_SYSTEM_GESTURES = 32;
        /// Where the system takes a tap.
        const TAPPABLE_ELEMENT = 64;
        /// The strip of screen that the cutout is in.
        const DISPLAY_CUTOUT = 128;
        /// A window's own decoration.
        const WINDOW_DECOR = 256;
        /// Other bars of the system, such as a car's climate bar.
        const SYSTEM_OVERLAYS = 512;
    }
}

impl InsetTypes {
    /// The status, navigation and caption bars, and the system overlays.
    pub const SYSTEM_BARS: Self = Self::STATUS_BARS
        .union(Self::NAVIGATION_BARS)
        .union(Self::CAPTION_BAR)
        .union(Self::SYSTEM_OVERLAYS);

    pub(crate) const HIDEABLE: Self = Self::SYSTEM_BARS.union(Self::IME);
}

/// Writes `status-bars, ime`, or `none`.
impl fmt::Display for InsetTypes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.iter_names().map(|(name, _)| name.replace('_', "-")).collect();
        f.pad(&if names.is_empty() { "none".to_owned() } else { names.join(", ").to_lowercase() })
    }
}

/// Why insets could not be computed or controlled.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InsetsError {
    /// The keyboard was asked about regardless of its visibility.
    #[error("the keyboard has no size while it is hidden")]
    KeyboardIgnoringVisibility,
    /// An amount to inset by is below zero.
    #[error("cannot inset by the negative amounts {0}")]
    Negative(Insets),
    /// No window has this name.
    #[error("there is no window named `{0}`")]
    UnknownWindow(String),
    /// None of these types is there to be moved.
    #[error("there is no bar or keyboard to move for: {0}")]
    Unavailable(InsetTypes),
    /// The window does not lie under the whole of what provides these types.
    #[error("the window does not lie under the whole of: {0}")]
    Uncontrollable(InsetTypes),
    /// The animation has not started yet, or is over.
    #[error("the animation has not started yet, or is over")]
    NotReady,
}

impl Insets {
    pub(crate) fn require_not_negative(self) -> Result<(), InsetsError> {
        (self.max(Self::NONE) == self).then_some(()).ok_or(InsetsError::Negative(self))
    }
}
