//! Ties a [`Panel`] to a finger and to the frames.

use sysui_toolkit::{Action, Drag, DragPhase, Ui};

use crate::Panel;

/// A handler for [`on_swipe`](sysui_toolkit::Touchable::on_swipe) that moves the panel.
pub fn drag_panel(panel: &Panel) -> impl Fn(Drag) -> Action + use<> {
    let panel = panel.clone();
    move |drag| {
        panel.drag(drag.travel.y);
        match drag.phase {
            DragPhase::Move => {}
            DragPhase::End => panel.release(drag.velocity.y, drag.travel.x),
            DragPhase::Cancel => panel.cancel(),
        }
        Action::none()
    }
}

/// An action that slides the panel in or out.
pub fn slide_panel(panel: &Panel, open: bool) -> Action {
    let panel = panel.clone();
    Action::from(async move { panel.set_expanded(open) })
}

/// How far a panel is in. While it moves by itself, this asks for the next frame.
pub fn openness(ui: &Ui, panel: &Panel) -> f32 {
    let (openness, is_moving) = panel.openness(ui.changes());
    if is_moving {
        ui.animate();
    }
    openness
}
