//! Dialogs, as a view of the overlay.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Component;
use sysui_core::{Binder, CommandError, Module};
use sysui_dialogs::{Answer, DialogsModule};
use sysui_overlay::{OverlayViewController, Request, ViewProperties};

use super::Screen;
use crate::overlay::OverlayBinder;

const VIEW: &str = "dialog";

/// The questions that features put to the user.
pub struct Dialogs;

impl Module for Dialogs {
    fn configure(&self, binder: &mut Binder) {
        binder.include(DialogsModule);
        binder.include(Screen);
        binder.contribute::<Controller>(VIEW);
        binder.show_while(VIEW, |inject| {
            let model = inject.get::<sysui_dialogs::Dialogs>().model();
            move |changes| changes.pick(&model, |model| model.shown.is_some())
        });
        #[cfg(feature = "display")]
        binder.contribute::<crate::views::dialog::DialogView>(VIEW);
    }
}

#[derive(Component)]
#[shaku(interface = OverlayViewController)]
struct Controller {
    #[shaku(inject)]
    dialogs: Arc<sysui_dialogs::Dialogs>,
}

#[async_trait]
impl OverlayViewController for Controller {
    fn properties(&self) -> ViewProperties {
        ViewProperties::panel(500)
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
