//! Dialogs, as a view of the overlay.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Component;
use sysui_core::{Binder, CommandError};
use sysui_overlay::{OverlayBinder, OverlayViewController, Request, ViewProperties};

use crate::{Answer, DIALOG_VIEW, Dialogs};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<Controller>(DIALOG_VIEW);
    binder.show_while(DIALOG_VIEW, |inject| {
        let model = inject.get::<Dialogs>().model();
        move |changes| changes.pick(&model, |model| model.shown.is_some())
    });
}

#[derive(Component)]
#[shaku(interface = OverlayViewController)]
struct Controller {
    #[shaku(inject)]
    dialogs: Arc<Dialogs>,
}

#[async_trait]
impl OverlayViewController for Controller {
    fn properties(&self) -> ViewProperties {
        ViewProperties::panel(500)
    }

    fn back(&self) -> bool {
        let current = self.dialogs.model().borrow().shown.as_ref().map(|dialog| dialog.id);
        current.is_some_and(|id| self.dialogs.answer(id, Answer::Dismissed))
    }

    async fn request(&self, shown: bool) -> Result<Request, CommandError> {
        let current = self.dialogs.model().borrow().shown.as_ref().map(|dialog| dialog.id);
        match current {
            None if shown => return Err(CommandError::failed("there is no dialog to show")),
            Some(id) if !shown => _ = self.dialogs.answer(id, Answer::Dismissed),
            _ => {}
        }
        Ok(Request::Handled)
    }
}
