//! The screen's place in the overlay.

use std::sync::Arc;

use shaku::Component;
use sysui_core::Binder;
use sysui_overlay::{OverlayBinder, OverlayViewController, ViewProperties};

use crate::{SETTINGS_VIEW, SettingsScreen, model::Place};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<Pages>(SETTINGS_VIEW);
    binder.hide_on_collapse(SETTINGS_VIEW);
}

#[derive(Component)]
#[shaku(interface = OverlayViewController)]
struct Pages {
    #[shaku(inject)]
    screen: Arc<SettingsScreen>,
}

impl OverlayViewController for Pages {
    fn properties(&self) -> ViewProperties {
        ViewProperties::panel(300).hidden_while_locked()
    }

    fn on_shown(&self, _: bool) {
        self.screen.go_to(Place::default());
    }

    fn back(&self) -> bool {
        self.screen.back();
        true
    }
}
