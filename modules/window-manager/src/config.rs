//! The config section `[screen]`, and the screen that it describes.

use serde::Deserialize;
use sysui_core::Configuration;
use sysui_settings::{ConfigSection, within};

use crate::{Cutout, Insets, Placement, Rect, Side, insets::Screen};

/// Keeps every sum of lengths far from overflow.
const LONGEST: i32 = 100_000;

#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct ScreenConfig {
    cutout: Option<CutoutConfig>,
    #[serde(deserialize_with = "within::<0, 1000, _, _>")]
    corner_radius: i32,
    privacy_indicator: Option<SizeConfig>,
}

impl ConfigSection for ScreenConfig {
    const NAME: &'static str = "screen";
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
struct CutoutConfig {
    side: Option<Side>,
    #[serde(deserialize_with = "within::<1, LONGEST, _, _>")]
    width: i32,
    #[serde(deserialize_with = "within::<1, LONGEST, _, _>")]
    height: i32,
    /// From the middle of the side, rightwards or downwards.
    #[serde(default, deserialize_with = "within::<{ -LONGEST }, LONGEST, _, _>")]
    offset: i32,
}

#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
struct SizeConfig {
    #[serde(deserialize_with = "within::<1, LONGEST, _, _>")]
    width: i32,
    #[serde(deserialize_with = "within::<1, LONGEST, _, _>")]
    height: i32,
}

impl Screen {
    pub fn new(config: &ScreenConfig, configuration: &Configuration) -> Self {
        let (width, height) = (length(configuration.width), length(configuration.height));
        let frame = Rect::new(0, 0, width, height);
        let top_right = |size: SizeConfig| Rect::new(width - size.width, 0, width, size.height);
        Self {
            frame,
            cutout: config.cutout.and_then(|cutout| cutout.on(frame)),
            corner_radius: config.corner_radius.min(width.min(height) / 2),
            privacy_indicator: config
                .privacy_indicator
                .and_then(|it| top_right(it).intersection(frame)),
        }
    }
}

impl CutoutConfig {
    fn on(self, screen: Rect) -> Option<Cutout> {
        let Self { width, height, offset, .. } = self;
        let side = self.side.unwrap_or(Side::Top);
        let centred = Placement::Floating { width, height, gravity: side.into() }.within(screen);
        let moved = match side {
            Side::Top | Side::Bottom => centred.offset(offset, 0),
            Side::Left | Side::Right => centred.offset(0, offset),
        };
        let bounds = moved.intersection(screen)?;
        Some(Cutout { bounds, safe_insets: Insets::on(side, bounds.thickness(side)) })
    }
}

/// A length from another program, made safe to add.
pub(crate) fn length(pixels: u32) -> i32 {
    i32::try_from(pixels).map_or(LONGEST, |pixels| pixels.min(LONGEST))
}
