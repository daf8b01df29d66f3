//! The screen's place in the overlay, and the button that opens it.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Component;
use sysui_core::{Binder, Changes, CommandError};
use sysui_navigation_bar::{Button, ButtonAction};
use sysui_overlay::{OverlayBinder, OverlayViewController, Request, ViewProperties};

use crate::{RECENTS_VIEW, controller::Recents};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<Screen>(RECENTS_VIEW);
    binder.hide_on_collapse(RECENTS_VIEW);
    binder.contribute::<Toggle>(RECENTS_VIEW);
    binder.yield_together::<dyn ButtonAction, dyn OverlayViewController>();
}

#[derive(Component)]
#[shaku(interface = OverlayViewController)]
struct Screen {
    #[shaku(inject)]
    recents: Arc<Recents>,
}

#[async_trait]
impl OverlayViewController for Screen {
    fn properties(&self) -> ViewProperties {
        ViewProperties::panel(150).hidden_while_locked()
    }

    async fn request(&self, shown: bool) -> Result<Request, CommandError> {
        self.recents.set_shown(shown)?;
        Ok(Request::Handled)
    }
}

#[derive(Component)]
#[shaku(interface = ButtonAction)]
struct Toggle {
    #[shaku(inject)]
    recents: Arc<Recents>,
}

#[async_trait]
impl ButtonAction for Toggle {
    fn button(&self) -> Button {
        Button::Recents
    }

    fn applies(&self, changes: &Changes) -> bool {
        self.recents.is_possible(changes)
    }

    async fn perform(&self, closed: &[String]) {
        let was_shown = closed.iter().any(|view| view == RECENTS_VIEW);
        // The device may have locked meanwhile.
        self.recents.set_shown(!was_shown).ok();
    }
}
