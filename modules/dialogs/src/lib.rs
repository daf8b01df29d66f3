//! Questions that features put to the user, shown one at a time.

mod command;
mod model;
mod queue;

pub use model::{Answer, Dialog, DialogInput, DialogModel, ShownDialog};
pub use queue::Dialogs;
use sysui_core::{Binder, Module};

/// The startable `dialogs`, its view model and the command `dialog`.
pub struct DialogsModule;

impl Module for DialogsModule {
    fn configure(&self, binder: &mut Binder) {
        binder.service::<Dialogs>("dialogs").per_user();
        binder.view_model("dialog", |inject| inject.get::<Dialogs>().model());
        binder.contribute::<command::DialogCommand>("dialog");
    }
}
