//! The insets of one window.

use serde::Serialize;

use super::{InsetTypes, InsetsError, Source};
use crate::{Insets, Rect};

/// The main screen's size and shape.
pub(crate) struct Screen {
    pub frame: Rect,
    pub cutout: Option<Cutout>,
    pub corner_radius: i32,
    pub privacy_indicator: Option<Rect>,
}

/// Everything that covers one window. Rectangles are relative to the window's top left corner.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct WindowInsets {
    current: Vec<Cover>,
    maximum: Vec<Cover>,
    visible: InsetTypes,
    consumed: bool,
    cutout: Option<Cutout>,
    corners: [Option<RoundedCorner>; 4],
    privacy_indicator: Option<Rect>,
    screen: Rect,
    /// The window itself, at the origin.
    frame: Rect,
}

/// What one source does to one window.
#[derive(Debug, Clone, PartialEq)]
struct Cover {
    types: InsetTypes,
    insets: Insets,
    bounds: Option<Rect>,
}

/// A hole or notch in the screen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Cutout {
    /// The part that shows nothing.
    pub bounds: Rect,
    /// How far content must stay from each side to be clear of it.
    pub safe_insets: Insets,
}

/// One corner of the screen.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Corner {
    TopLeft,
    TopRight,
    BottomRight,
    BottomLeft,
}

/// The quarter circle at one corner of the screen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RoundedCorner {
    /// The circle's radius.
    pub radius: i32,
    /// The x and y of the circle's centre.
    pub center: (i32, i32),
}

impl WindowInsets {
    /// How far these types cover each side now. Where several do, the largest counts.
    pub fn get(&self, types: InsetTypes) -> Insets {
        largest(&self.current, types)
    }

    /// How far these types would cover each side if shown. It errs for the keyboard.
    pub fn get_ignoring_visibility(&self, types: InsetTypes) -> Result<Insets, InsetsError> {
        Ok(self.maximum(without_keyboard(types)?))
    }

    /// Whether all of these types are on the screen, over this window or not.
    pub fn is_visible(&self, types: InsetTypes) -> bool {
        self.visible.contains(types)
    }

    /// The parts of the window that these types cover now, type by type.
    pub fn bounding_rects(&self, types: InsetTypes) -> Vec<Rect> {
        bounds(&self.current, types)
    }

    /// The parts of the window that these types would cover if shown. It errs for the keyboard.
    pub fn bounding_rects_ignoring_visibility(
        &self,
        types: InsetTypes,
    ) -> Result<Vec<Rect>, InsetsError> {
        Ok(bounds(&self.maximum, without_keyboard(types)?))
    }

    /// The current insets of the system bars and the cutout.
    pub fn system_window_insets(&self) -> Insets {
        self.get(InsetTypes::SYSTEM_BARS | InsetTypes::DISPLAY_CUTOUT)
    }

    /// The insets of the system bars, shown or not.
    pub fn stable_insets(&self) -> Insets {
        self.maximum(InsetTypes::SYSTEM_BARS)
    }

    /// The cutout, unless the window is clear of it.
    pub fn cutout(&self) -> Option<Cutout> {
        self.cutout
    }

    /// The rounding at one corner, unless the window is clear of it.
    pub fn rounded_corner(&self, corner: Corner) -> Option<RoundedCorner> {
        self.corners[corner as usize]
    }

    /// Where the sign that the camera or microphone is in use would appear.
    pub fn privacy_indicator(&self) -> Option<Rect> {
        self.privacy_indicator
    }

    /// The whole screen.
    pub fn screen(&self) -> Rect {
        self.screen
    }

    /// The insets of a child that lies this far inside the window. It errs for a negative amount.
    pub fn inset(&self, by: Insets) -> Result<Self, InsetsError> {
        by.require_not_negative()?;
        Ok(self.clone().shrunk(by))
    }

    /// The same with no insets and no cutout, and marked so that children are not told.
    pub fn consume_system_window_insets(&self) -> Self {
        let (current, maximum) = Default::default();
        Self { current, maximum, consumed: true, ..self.consume_display_cutout() }
    }

    /// The same with no [`cutout`](Self::cutout). The insets of that type stay.
    pub fn consume_display_cutout(&self) -> Self {
        Self { cutout: None, ..self.clone() }
    }

    /// Whether a parent has dealt with all of it.
    pub fn is_consumed(&self) -> bool {
        self.consumed
    }

    pub(crate) fn new(window: Rect, screen: &Screen, sources: &[Source]) -> Self {
        let mut insets = Self::bare(screen).shrunk(screen.frame.margins(window));
        let mut seen = InsetTypes::empty();
        for source in sources {
            let cover = |area: Rect| Cover {
                types: source.feeds(),
                insets: source.insets(area, window),
                bounds: area.intersection(window).map(|it| it.offset(-window.left, -window.top)),
            };
            insets.current.extend(source.shown.map(cover));
            insets.maximum.extend((source.kind != InsetTypes::IME).then(|| cover(source.frame)));
            // The first source of a type speaks for it.
            if source.shown.is_some() {
                insets.visible |= source.feeds() - seen;
            }
            seen |= source.feeds();
        }
        insets
    }

    pub(crate) fn maximum(&self, types: InsetTypes) -> Insets {
        largest(&self.maximum, types)
    }

    /// The screen's own shape, with nothing on it.
    fn bare(screen: &Screen) -> Self {
        let &Screen { frame, cutout, corner_radius: radius, privacy_indicator } = screen;
        let (right, bottom) = (frame.right - radius, frame.bottom - radius);
        let corners = [(radius, radius), (right, radius), (right, bottom), (radius, bottom)]
            .map(|center| (radius > 0).then_some(RoundedCorner { radius, center }));
        Self { cutout, corners, privacy_indicator, screen: frame, frame, ..Self::default() }
    }

    fn shrunk(mut self, by: Insets) -> Self {
        let (inner, moved) = (self.frame.inset(by), |rect: Rect| rect.offset(-by.left, -by.top));
        for cover in self.current.iter_mut().chain(&mut self.maximum) {
            cover.insets = cover.insets.less(by);
            cover.bounds = cover.bounds.and_then(|it| it.intersection(inner)).map(moved);
        }
        let cutout = self.cutout.map(|Cutout { bounds, safe_insets }| Cutout {
            bounds: moved(bounds),
            safe_insets: safe_insets.less(by),
        });
        let Insets { left, top, right, bottom } = by;
        let gaps = [left.max(top), top.max(right), right.max(bottom), bottom.max(left)];
        let corners = std::array::from_fn(|at| {
            let corner = self.corners[at].filter(|corner| corner.radius > gaps[at])?;
            let center = (corner.center.0 - left, corner.center.1 - top);
            Some(RoundedCorner { center, ..corner })
        });
        let privacy_indicator = self.privacy_indicator.map(|it| {
            let (left, top) = ((it.left - left).max(0), (it.top - top).max(0));
            Rect::new(left, top, (it.right - right).max(left), (it.bottom - bottom).max(top))
        });
        Self {
            cutout: cutout.filter(|cutout| cutout.safe_insets != Insets::NONE),
            corners,
            privacy_indicator,
            screen: moved(self.screen),
            frame: Rect::new(0, 0, inner.width(), inner.height()),
            ..self
        }
    }
}

fn of_types(covers: &[Cover], types: InsetTypes) -> impl Iterator<Item = &Cover> {
    covers.iter().filter(move |cover| cover.types.intersects(types))
}

fn largest(covers: &[Cover], types: InsetTypes) -> Insets {
    of_types(covers, types).map(|cover| cover.insets).fold(Insets::NONE, Insets::max)
}

fn bounds(covers: &[Cover], types: InsetTypes) -> Vec<Rect> {
    types.iter().flat_map(|kind| of_types(covers, kind)).filter_map(|cover| cover.bounds).collect()
}

fn without_keyboard(types: InsetTypes) -> Result<InsetTypes, InsetsError> {
    if types.contains(InsetTypes::IME) {
        return Err(InsetsError::KeyboardIgnoringVisibility);
    }
    Ok(types)
}
