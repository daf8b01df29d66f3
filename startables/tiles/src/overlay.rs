//! Tells the tiles when they are on screen.

use std::sync::Arc;

use parking_lot::Mutex;
use shaku::Component;
use sysui_core::Changes;
use sysui_overlay::{Overlay, OverlayMediator};
use sysui_shade::SHADE_VIEW;

use crate::{Listening, TileHost};

#[derive(Component)]
#[shaku(interface = OverlayMediator)]
pub(crate) struct ListenWhileShown {
    #[shaku(inject)]
    host: Arc<dyn TileHost>,
    #[shaku(force_default)]
    listening: Mutex<Option<Listening>>,
}

impl OverlayMediator for ListenWhileShown {
    fn mediate(&self, overlay: &dyn Overlay, changes: &Changes) {
        let is_shown = changes.read(&overlay.model()).shows(SHADE_VIEW);
        let mut listening = self.listening.lock();
        *listening = is_shown.then(|| listening.take().unwrap_or_else(|| self.host.listen()));
    }
}
