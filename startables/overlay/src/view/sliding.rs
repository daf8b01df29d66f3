//! Ties a [`Panel`] to a finger and to the frames.

use std::sync::Arc;

use sysui_falsing::Interaction;
use sysui_toolkit::{Action, Drag, DragPhase, Touches, Ui};

use crate::Panel;

/// A handler for [`on_drag`](sysui_toolkit::Touchable::on_drag) that moves the panel. An accidental drag is undone.
pub fn drag_panel(
    panel: &Panel,
    touches: &Arc<Touches>,
    interaction: Interaction,
) -> impl Fn(Drag) -> Action + use<> {
    let panel = panel.clone();
    let touches = touches.clone();
    move |drag| {
        panel.drag(drag.travel.y);
        match touches.judge(drag, interaction).phase {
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
