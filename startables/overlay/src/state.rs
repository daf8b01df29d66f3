//! The rules: which views show, and what that makes of the window and the bars.

use std::collections::BTreeMap;

use sysui_window_manager::{InsetTypes, WindowParams, WindowType};

use crate::{OVERLAY_WINDOW, OverlayModel, ViewProperties, controller::BARS};

#[derive(Default)]
pub(crate) struct State {
    /// The views that are to show, including those that occlusion or the lock holds back.
    pub wanted: BTreeMap<String, ViewProperties>,
    pub occluded: bool,
    /// Whether a fullscreen app wants the bars away.
    pub is_immersive: bool,
    /// Why each broken view was taken down.
    pub broken: BTreeMap<String, String>,
}

impl State {
    pub fn model(&self) -> OverlayModel {
        OverlayModel {
            shown: self.shown().into_iter().map(|(name, _)| name.clone()).collect(),
            occluded: self.occluded,
            blocks_heads_up: self.top().is_some_and(|top| top.blocks_heads_up),
            exclusive: self.top().is_some_and(|top| top.exclusive),
            broken: self.broken.keys().cloned().collect(),
        }
    }

    pub fn window(&self) -> WindowParams {
        let window = WindowParams::new(OVERLAY_WINDOW, WindowType::NOTIFICATION_SHADE).system();
        match self.top() {
            None => window.visible(false).focusable(false),
            Some(_) if self.is_protected() => window,
            Some(top) => {
                window.focusable(top.takes_focus).fit(top.fit.0, top.fit.1, top.stable_insets)
            }
        }
    }

    pub fn hidden_bars(&self) -> InsetTypes {
        match self.top() {
            Some(_) if self.is_protected() => BARS,
            Some(top) if top.takes_focus => BARS - top.kept_bars,
            None if self.is_immersive => BARS,
            _ => InsetTypes::empty(),
        }
    }

    fn shown(&self) -> Vec<(&String, &ViewProperties)> {
        let is_locked =
            self.wanted.values().any(|view| view.protective && !view.hidden_while_locked);
        let may_show = |(name, view): &(&String, &ViewProperties)| {
            (view.shows_when_occluded || !self.occluded)
                && !(view.hidden_while_locked && is_locked)
                && (view.protective || !self.broken.contains_key(*name))
        };
        let mut shown: Vec<_> = self.wanted.iter().filter(may_show).collect();
        shown.sort_by_key(|(_, view)| view.z);
        shown
    }

    fn top(&self) -> Option<ViewProperties> {
        self.shown().last().map(|(_, view)| **view)
    }

    fn is_protected(&self) -> bool {
        self.shown().iter().any(|(_, view)| view.protective)
    }
}
