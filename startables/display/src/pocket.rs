//! The one guard against pockets: every touch passes it on its way to a widget's action.

use sysui_falsing::{FalsingManager, Interaction, Penalty};

use crate::input::Pointer;

/// Says whether what one pointer does was meant. While the device is unlocked, everything is.
#[derive(Clone, Copy)]
pub(crate) struct PocketGuard<'a> {
    /// `None` for a mouse, which is never judged.
    judge: Option<&'a dyn FalsingManager>,
}

impl<'a> PocketGuard<'a> {
    pub fn new(falsing: &'a dyn FalsingManager, pointer: Pointer) -> Self {
        Self { judge: (pointer != Pointer::Mouse).then_some(falsing) }
    }

    pub fn is_covered(self) -> bool {
        self.rejects(|judge| judge.is_proximity_near())
    }

    pub fn allows_tap(self) -> bool {
        !self.rejects(|judge| judge.is_false_tap(Penalty::Low) || judge.is_proximity_near())
    }

    pub fn allows_long_press(self) -> bool {
        !self.rejects(|judge| judge.is_false_long_tap(Penalty::Low) || judge.is_proximity_near())
    }

    /// A swipe only moves things until it is judged, but a slider or an unknown drag acts at once.
    pub fn lets_drag_begin(self, interaction: Option<Interaction>) -> bool {
        let acts_at_once = matches!(interaction, None | Some(Interaction::BrightnessSlider));
        !(acts_at_once && self.is_covered())
    }

    pub fn lets_drag_end(self, interaction: Option<Interaction>) -> bool {
        let fails = |interaction| self.rejects(|judge| judge.is_false_touch(interaction));
        self.lets_drag_begin(interaction) && !interaction.is_some_and(fails)
    }

    /// For one of iced's own widgets, which does not say whether it took a tap or a drag.
    pub fn allows_release(self) -> bool {
        let is_drag = self.rejects(|judge| !judge.is_simple_tap());
        if is_drag { !self.is_covered() } else { self.allows_tap() }
    }

    fn rejects(self, question: impl FnOnce(&dyn FalsingManager) -> bool) -> bool {
        self.judge.is_some_and(question)
    }
}
