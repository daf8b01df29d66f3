//! Pages side by side, which follow a finger and come to rest on one.

use std::time::Duration;

use sysui_core::Publish;
use tokio::{sync::watch, time::Instant};

use super::card;
use crate::{
    Drag, DragPhase, Element, Ui,
    widget::{Row, space},
};

const SETTLE: Duration = Duration::from_millis(220);
/// A release is projected this many seconds ahead to choose the page.
const FORESIGHT: f32 = 0.3;

/// Which page is showing. Keep it in the view's object; clones share it.
#[derive(Clone, Default)]
pub struct Pager(watch::Sender<State>);

#[derive(Clone, Copy, Default, PartialEq)]
struct State {
    page: usize,
    /// How many pages it is away from resting on `page`.
    offset: f32,
    released: Option<Instant>,
}

impl State {
    fn offset(self) -> f32 {
        let time = self.released.map_or(0.0, |at| at.elapsed().div_duration_f32(SETTLE).min(1.0));
        self.offset * (1.0 - time).powi(3)
    }
}

impl Pager {
    /// Where it is among `pages`: 1.5 is halfway from the second to the third.
    pub fn position(&self, ui: &Ui, pages: usize) -> f32 {
        let state = ui.read(&self.0.subscribe());
        if state.released.is_some() && state.offset() != 0.0 {
            ui.animate();
        }
        (state.page as f32 + state.offset()).clamp(0.0, pages.saturating_sub(1) as f32)
    }

    /// Slides to a page.
    pub fn go_to(&self, page: usize) {
        self.0.edit(|state| {
            if state.page != page || state.released.is_none() {
                let offset = state.page as f32 + state.offset() - page as f32;
                *state = State { page, offset, released: Some(Instant::now()) };
            }
        });
    }

    /// Shows a page at once.
    pub fn jump_to(&self, page: usize) {
        self.0.publish(State { page, ..State::default() });
    }

    /// Follows a drag over `pages` that are `width` apart. At its end, returns the page chosen.
    pub fn follow(&self, drag: Drag, width: f32, pages: usize) -> Option<usize> {
        let last = pages.saturating_sub(1);
        self.0.edit(|state| {
            *state =
                State { page: state.page.min(last), offset: -drag.travel.x / width, released: None }
        });
        let from = self.0.borrow().page;
        let page = match drag.phase {
            DragPhase::Move => return None,
            DragPhase::Cancel => from,
            DragPhase::End => {
                let reach = (drag.travel.x / width).abs().ceil();
                let step = (-(drag.travel.x + drag.velocity.x * FORESIGHT) / width)
                    .round()
                    .clamp(-reach, reach);
                from.saturating_add_signed(step as isize).min(last)
            }
        };
        self.go_to(page);
        Some(page)
    }

    /// A dot per page, if there are several.
    pub fn dots(&self, ui: &Ui, pages: usize) -> Element {
        let position = self.position(ui, pages);
        let dot = |page: usize| {
            let nearness = (1.0 - (position - page as f32).abs()).max(0.0);
            let color = ui.theme.colors.text.scale_alpha(0.35 + 0.65 * nearness);
            card(space(), color, 3.0).width(6.0 + 12.0 * nearness).height(6).into()
        };
        Row::with_children((0..pages.min(12)).filter(|_| pages > 1).map(dot)).spacing(6).into()
    }
}
