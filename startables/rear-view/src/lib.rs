//! A car's rear camera.

mod controller;
#[cfg(feature = "display")]
mod view;

use sysui_core::{Binder, Module};
use sysui_overlay::{OverlayBinder, ViewProperties, feature::Screen};
use sysui_resources::{Words, WordsBinder, words};
use sysui_window_manager::{InsetTypes, Sides};

const REAR_VIEW: &str = "rear-view";

/// The messages.
pub static WORDS: Words = words!();

/// What a root module includes.
pub mod feature {
    /// Shows the rear camera in reverse gear, above every other view and over the lock screen.
    pub struct RearView;
}

impl Module for feature::RearView {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        let whole_screen = ViewProperties::new(1000).fits(InsetTypes::empty(), Sides::empty());
        binder.overlay_view(REAR_VIEW, whole_screen.shows_when_occluded().exclusive());
        binder.show_while(REAR_VIEW, controller::in_reverse);
        binder.words(WORDS);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
