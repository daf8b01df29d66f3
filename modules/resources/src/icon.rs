//! What to draw as an icon.

use std::borrow::Cow;

use crate::Image;

/// A picture, described without pixels.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Icon {
    /// An icon of the Lucide set by its name, such as `flashlight`.
    Named(Cow<'static, str>),
    /// A picture of its own colours.
    Image(Image),
    /// A Wi-Fi fan.
    Wifi {
        /// How many of its four arcs are lit.
        level: u8,
        /// Whether it carries a "!".
        alert: bool,
    },
    /// Bars of mobile signal.
    Signal {
        /// How many bars are lit.
        level: u8,
        /// How many bars there are.
        bars: u8,
        /// Whether it carries a "!".
        alert: bool,
    },
    /// A battery.
    Battery {
        /// How full it is, in percent.
        level: u8,
        /// Whether it carries a bolt.
        charging: bool,
        /// Whether the battery saver is on.
        saver: bool,
    },
}

impl From<&'static str> for Icon {
    fn from(name: &'static str) -> Self {
        Self::Named(name.into())
    }
}

impl From<Image> for Icon {
    fn from(image: Image) -> Self {
        Self::Image(image)
    }
}
