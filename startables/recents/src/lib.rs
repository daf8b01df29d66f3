//! Recents: the open windows, to switch to or to close.

mod command;
mod controller;
mod model;
mod overlay;
#[cfg(feature = "display")]
mod view;

use sysui_apps::AppsModule;
use sysui_core::{Binder, Module};
use sysui_overlay::feature::Screen;
use sysui_resources::{ResourcesModule, WordsBinder, words};
use sysui_toast::ToastModule;

const RECENTS_VIEW: &str = "recents";

/// What a root module includes.
pub mod feature {
    /// The screen, the command and the navigation bar's button `recents`.
    pub struct Recents;
}

impl Module for feature::Recents {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(AppsModule);
        binder.include(ResourcesModule);
        binder.include(Screen);
        binder.include(ToastModule);
        binder.service::<controller::Recents>("recents");
        binder.view_model("recents", |inject| inject.get::<controller::Recents>().model());
        binder.contribute::<command::RecentsCommand>("recents");
        overlay::contribute(binder);
        binder.words(words!());
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
