//! Questions that features put to the user, shown one at a time.

mod command;
mod controller;
mod model;
mod overlay;
#[cfg(feature = "display")]
mod view;

pub use controller::Dialogs;
pub use model::{Answer, Dialog, DialogInput, DialogModel, ShownDialog};
use sysui_core::{Binder, Module};
use sysui_overlay::feature::Screen;

const DIALOG_VIEW: &str = "dialog";

/// The startable `dialogs`, its view model and the command `dialog`. A feature that asks includes it
/// as well as [`feature::Dialogs`], so that a root can exclude that and draw the dialogs itself.
pub struct DialogsModule;

impl Module for DialogsModule {
    fn configure(&self, binder: &mut Binder) {
        binder.service::<Dialogs>("dialogs").per_user();
        binder.view_model("dialog", |inject| inject.get::<Dialogs>().model());
        binder.contribute::<command::DialogCommand>("dialog");
    }
}

/// What a root module includes.
pub mod feature {
    /// The questions that features put to the user.
    pub struct Dialogs;
}

impl Module for feature::Dialogs {
    fn configure(&self, binder: &mut Binder) {
        binder.include(DialogsModule);
        binder.include(Screen);
        overlay::contribute(binder);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
