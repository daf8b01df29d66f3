//! Drags that move a panel, once the lock screen's falsing has let them through.

use std::sync::Arc;

use sysui_command_queue::{CommandQueue, DisableFlags};
use sysui_core::{Injector, SysUi};
use sysui_falsing::{FalsingManager, Interaction};
use sysui_overlay::Panel;
use sysui_shade::Shade;

use crate::views::{Action, Directions, DragPhase, Touchable, Ui};

/// Lets something other than the shade pull it down, on a device that has one.
pub(crate) struct Pull {
    shade: Option<Arc<Shade>>,
    queue: Arc<CommandQueue>,
    falsing: Arc<dyn FalsingManager>,
}

impl Pull {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self { shade: inject.optional(), queue: inject.get(), falsing: inject.get() }
    }

    pub fn on(&self, ui: &Ui, handle: Touchable) -> Touchable {
        match self
            .shade
            .as_ref()
            .filter(|_| !ui.read(&self.queue.disabled()).contains(DisableFlags::EXPAND))
        {
            Some(shade) => drags(
                handle,
                Directions::DOWN,
                &shade.panel,
                &self.falsing,
                Interaction::QuickSettings,
            ),
            None => handle,
        }
    }
}

pub(crate) fn drags(
    handle: Touchable,
    directions: Directions,
    panel: &Panel,
    falsing: &Arc<dyn FalsingManager>,
    interaction: Interaction,
) -> Touchable {
    let (panel, falsing) = (panel.clone(), falsing.clone());
    handle.on_drag(directions, move |drag| {
        panel.drag(drag.travel.y);
        match drag.phase {
            DragPhase::Move => {}
            DragPhase::End if !falsing.is_false_touch(interaction) => {
                panel.release(drag.velocity.y, drag.travel.x)
            }
            DragPhase::End | DragPhase::Cancel => panel.cancel(),
        }
        Action::none()
    })
}

/// How far a panel is in. While it moves by itself, this asks for the next frame.
pub(crate) fn openness(ui: &Ui, panel: &Panel) -> f32 {
    let (openness, is_moving) = panel.openness(ui.changes());
    if is_moving {
        ui.animate();
    }
    openness
}
