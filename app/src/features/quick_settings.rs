//! Quick Settings, and what ties its tiles to the shade.

use std::sync::Arc;

use parking_lot::Mutex;
use shaku::Component;
use sysui_core::{Binder, Changes, Module};
use sysui_overlay::{Overlay, OverlayMediator};
use sysui_shade::SHADE_VIEW;
use sysui_tiles::{Listening, TileHost, TilesModule};

use super::{Dialogs, Screen};

/// Quick Settings: the startable `tiles`, the built-in tiles and those of providers.
pub struct QuickSettings;

impl Module for QuickSettings {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Dialogs);
        binder.include(Screen);
        binder.include(TilesModule);
        binder.contribute::<ListenWhileShown>("tiles");
    }
}

#[derive(Component)]
#[shaku(interface = OverlayMediator)]
struct ListenWhileShown {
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
