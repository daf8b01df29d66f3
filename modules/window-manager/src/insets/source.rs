//! How a rectangle on the screen becomes an inset of one window.

use crate::{InsetTypes, Insets, Rect, Side};

/// One type of inset, as one bar or the cutout provides it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Source {
    pub kind: InsetTypes,
    /// Where it is when fully shown.
    pub frame: Rect,
    /// The part of the frame that it fills now, or `None` while it is hidden.
    pub shown: Option<Rect>,
}

impl Source {
    /// Its own type, and those that it also counts as.
    pub fn feeds(&self) -> InsetTypes {
        let gestures = InsetTypes::SYSTEM_GESTURES | InsetTypes::MANDATORY_SYSTEM_GESTURES;
        match self.kind {
            InsetTypes::MANDATORY_SYSTEM_GESTURES => gestures,
            InsetTypes::CAPTION_BAR => self.kind | gestures | InsetTypes::TAPPABLE_ELEMENT,
            kind => kind,
        }
    }

    /// The inset of `window` while this source fills `area`. It is on one side at most.
    pub fn insets(&self, area: Rect, window: Rect) -> Insets {
        if self.kind == InsetTypes::CAPTION_BAR {
            return Insets::on(Side::Top, area.height());
        }
        let Some(overlap) = area.intersection(window) else { return Insets::NONE };
        let side = match window.margins(overlap) {
            _ if self.kind == InsetTypes::IME => Side::Bottom,
            Insets { left: 0, right: 0, top: 0, .. } => Side::Top,
            Insets { left: 0, right: 0, bottom: 0, .. } => Side::Bottom,
            Insets { top: 0, bottom: 0, left: 0, .. } => Side::Left,
            Insets { top: 0, bottom: 0, right: 0, .. } => Side::Right,
            _ => return Insets::NONE,
        };
        Insets::on(side, overlap.thickness(side))
    }

    /// Whether its whole thickness insets `window`, so that the window can tell where it is.
    pub fn is_controllable_from(&self, window: Rect) -> bool {
        let insets = self.insets(self.frame, window);
        Side::ALL.into_iter().any(|side| insets.side(side) == self.frame.thickness(side))
    }
}
