//! A swipe from the edge brings the bars back over a fullscreen app, for a moment.
//!
//! It is the overlay that takes them away, on every device.

mod controller;
#[cfg(feature = "display")]
mod view;

pub use controller::TransientBars;
use sysui_core::{Binder, Module};
use sysui_overlay::feature::Screen;

/// What a root module includes.
pub mod feature {
    /// A swipe from the top or the bottom edge brings the bars back over a fullscreen app.
    pub struct Fullscreen;
}

impl Module for feature::Fullscreen {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(Screen);
        binder.service::<TransientBars>("fullscreen");
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
