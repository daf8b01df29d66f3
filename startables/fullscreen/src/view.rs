//! The two strips that catch the swipe. They draw nothing.

use std::sync::Arc;

use sysui_core::{Binder, Changes};
use sysui_toolkit::{Action, Directions, Element, Length::Fill, Ui, Window, widget::space};
use sysui_window_manager::{Side, WindowParams, WindowType, bar_window};

use crate::TransientBars;

/// The app gets no touch that begins in it.
const THICKNESS: i32 = 16;

pub(crate) fn contribute(binder: &mut Binder) {
    for (name, side, inwards) in
        [("top-edge", Side::Top, Directions::DOWN), ("bottom-edge", Side::Bottom, Directions::UP)]
    {
        binder.contribute_with::<dyn Window>(name, move |inject| {
            Arc::new(Edge { bars: inject.get(), side, inwards })
        });
    }
}

struct Edge {
    bars: Arc<TransientBars>,
    side: Side,
    inwards: Directions,
}

impl Window for Edge {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let strip = bar_window(name, WindowType::STATUS_BAR_PANEL, self.side, THICKNESS);
        Some(strip.visible(self.bars.can_reveal(changes)))
    }

    fn view(&self, ui: &Ui) -> Element {
        let bars = self.bars.clone();
        let reveal = move |_| {
            bars.reveal();
            Action::none()
        };
        ui.touchable(space().width(Fill).height(Fill)).on_drag(self.inwards, reveal).into()
    }
}
