//! The bar of buttons along the bottom. Other features add theirs through its slot.

mod back_key;
mod command;
mod controller;
#[cfg(feature = "display")]
mod view;

pub use controller::{Button, ButtonAction, Navigation};
use sysui_core::{Binder, Module};
use sysui_overlay::feature::Screen;
use sysui_resources::{WordsBinder, words};
use sysui_toast::ToastModule;
use sysui_window_manager::BarsModule;

/// What a root module includes.
pub mod feature {
    /// The bar of buttons along the bottom.
    pub struct NavigationBar;

    /// In an app, the Back button presses Escape.
    pub struct BackKey;
}

impl Module for feature::NavigationBar {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        binder.include(ToastModule);
        binder.include(BarsModule);
        binder.words(words!());
        #[cfg(feature = "display")]
        view::contribute(binder);
        binder.yield_names();
        binder.contribute::<command::NavigateCommand>("navigate");
    }
}

impl Module for feature::BackKey {
    fn configure(&self, binder: &mut Binder) {
        binder.contribute::<back_key::PressEscape>("back-key");
    }
}
