//! The short message that says why something that the user asked for did not happen.

mod controller;
#[cfg(feature = "display")]
mod view;

pub use controller::Toasts;
use sysui_core::{Binder, Module};
use sysui_overlay::OverlayModule;
use sysui_resources::{WordsBinder, words};

/// [`Toasts`], their view model and their window. A feature that reports to them includes this.
pub struct ToastModule;

impl Module for ToastModule {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(OverlayModule);
        binder.startable::<controller::Timer>("toast");
        binder.view_model("toast", |inject| inject.get::<Toasts>().model());
        binder.words(words!());
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
