//! The overlay on screen, and what the view of a sliding panel needs.

mod check;
mod sliding;
mod window;

pub use sliding::{drag_panel, openness, slide_panel};
use sysui_core::Binder;
use sysui_toolkit::{ToolkitModule, View, slot};

use crate::{OVERLAY_WINDOW, OverlayViewController};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.include(ToolkitModule);
    binder.contribute::<window::OverlayWindow>(OVERLAY_WINDOW);
    binder.yield_together::<dyn View<slot::Overlay>, dyn OverlayViewController>();
    binder.include(check::ViewsCheck);
}
