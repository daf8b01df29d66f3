//! How far something is scrolled, as it follows a finger and coasts.

use sysui_core::Publish;
use tokio::{sync::watch, time::Instant};

use crate::{Drag, DragPhase};

/// A coasting list loses all but 1/e of its speed in this many seconds.
const COAST: f32 = 0.25;

/// How far some content is scrolled. Keep it in the view's object; clones share it.
#[derive(Clone, Default)]
pub struct Scroll(pub(crate) watch::Sender<State>);

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct State {
    offset: f32,
    pub limit: f32,
    drag_origin: Option<f32>,
    /// When the finger let go, and at what speed.
    coasting: Option<(Instant, f32)>,
}

impl State {
    /// The offset now, and whether it is still changing.
    pub(crate) fn position(self) -> (f32, bool) {
        let (since, speed) = self.coasting.unwrap_or((Instant::now(), 0.0));
        let to_go = speed * COAST * (-since.elapsed().as_secs_f32() / COAST).exp();
        let offset = self.offset + speed * COAST - if to_go.abs() < 1.0 { 0.0 } else { to_go };
        (offset.clamp(0.0, self.limit), to_go.abs() >= 1.0 && (0.0..=self.limit).contains(&offset))
    }
}

impl Scroll {
    /// Goes back to the top.
    pub fn reset(&self) {
        self.0.edit(|state| *state = State { limit: state.limit, ..State::default() });
    }

    pub(crate) fn stop_at(&self, distance: f32) {
        self.0.edit(|state| (state.offset, state.coasting) = (state.position().0 + distance, None));
    }

    pub(crate) fn follow(&self, drag: Drag) {
        self.0.edit(|state| {
            let origin = *state.drag_origin.get_or_insert(state.position().0);
            state.offset = (origin - drag.travel.y).clamp(0.0, state.limit);
            state.coasting =
                (drag.phase == DragPhase::End).then(|| (Instant::now(), -drag.velocity.y));
            state.drag_origin = state.drag_origin.filter(|_| drag.phase == DragPhase::Move);
        });
    }
}
