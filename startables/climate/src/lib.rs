//! A car's climate control: a panel that slides up from the system bar, and the command `climate`.

mod command;
mod controller;
#[cfg(feature = "display")]
mod view;

pub use controller::ClimateControl;
use sysui_core::{Binder, Module};
use sysui_overlay::{OverlayBinder, ViewProperties, feature::Screen};
use sysui_resources::{Words, WordsBinder, words};
use sysui_toast::ToastModule;

const CLIMATE_VIEW: &str = "climate";

/// The messages.
pub static WORDS: Words = words!();

/// What a root module includes.
pub mod feature {
    /// The climate panel, its buttons in the navigation bar, and the command `climate`.
    pub struct Climate;
}

impl Module for feature::Climate {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        binder.include(ToastModule);
        binder.sliding_view(CLIMATE_VIEW, ViewProperties::panel(250), |inject| {
            inject.get::<ClimateControl>().panel.clone()
        });
        binder.contribute::<command::ClimateCommand>("climate");
        binder.words(WORDS);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
