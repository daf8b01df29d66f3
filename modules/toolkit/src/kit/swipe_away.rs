//! Cards that follow a finger sideways, and go if it takes them far enough.

use sysui_core::Publish;
use tokio::sync::watch;

use crate::{Drag, DragPhase, Element, Padding, Ui, widget::container};

/// How far sideways a swipe must go, or be about to go.
const TRAVEL: f32 = 120.0;

/// Which card is under a finger, and how far it has moved. Keep it in the view's object; clones share it.
#[derive(Clone, Default)]
pub struct SwipeAway(watch::Sender<Option<(u64, f32)>>);

impl SwipeAway {
    /// The card with this id, where the finger has taken it.
    pub fn moved(&self, ui: &Ui, id: u64, card: Element) -> Element {
        let Some((_, x)) = ui.read(&self.0.subscribe()).filter(|(moved, _)| *moved == id) else {
            return card;
        };
        // It reaches out of its place on one side, and is padded on the other.
        let right = x.max(0.0);
        let left = (-x).max(0.0);
        let padded = container(card).padding(Padding::ZERO.left(right).right(left));
        container(padded).padding(Padding::ZERO.left(-left).right(-right)).into()
    }

    /// Follows a drag on a card. Returns true if it has ended, and the card is to go.
    pub fn follow(&self, id: u64, drag: Drag) -> bool {
        self.0.publish((drag.phase == DragPhase::Move).then_some((id, drag.travel.x.round())));
        drag.phase == DragPhase::End && (drag.travel.x + drag.velocity.x * 0.1).abs() > TRAVEL
    }
}
