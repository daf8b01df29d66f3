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
    /// The shape of a picture, which is drawn in the colour of the text round it.
    Stencil(Image),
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

impl Icon {
    /// A stencil if the picture is a shape in one shade of grey, white or black, which one theme would hide.
    /// Any other keeps its colours.
    pub fn adapting(image: Image) -> Self {
        const TOLERANCE: u8 = 24;
        let pixels = || image.rgba().as_chunks::<4>().0.iter();
        let visible = || pixels().filter(|[.., alpha]| *alpha > TOLERANCE);
        let is_grey = |[red, green, blue, _]: &[u8; 4]| {
            red.abs_diff(*green).max(red.abs_diff(*blue)) <= TOLERANCE
        };
        let first = visible().next().map_or(0, |[red, ..]| *red);
        let has_one_shade = visible().all(|[red, ..]| red.abs_diff(first) <= TOLERANCE);
        let is_stencil = has_one_shade && visible().all(is_grey);
        if is_stencil { Self::Stencil(image) } else { Self::Image(image) }
    }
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
