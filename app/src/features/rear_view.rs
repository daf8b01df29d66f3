//! A car's rear camera.

use sysui_core::{Binder, Module};
use sysui_overlay::{Overlay, ViewProperties};
use sysui_platform::{Gear, Vehicle};
use sysui_window_manager::{InsetTypes, Sides};

use super::Screen;
use crate::overlay::OverlayBinder;

const VIEW: &str = "rear-view";

/// Shows the rear camera in reverse gear, above every other view and over the lock screen.
pub struct RearView;

impl Module for RearView {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        let whole_screen = ViewProperties::new(1000).fits(InsetTypes::empty(), Sides::empty());
        binder.overlay_view(VIEW, whole_screen.shows_when_occluded().exclusive());
        binder.show_while(VIEW, |inject| {
            let (gear, overlay) =
                (inject.get::<dyn Vehicle>().gear(), inject.get::<dyn Overlay>().model());
            move |changes| {
                // Reading the overlay brings the camera back if something hides it.
                changes.read(&overlay);
                changes.read(&gear) == Some(Gear::Reverse)
            }
        });
        #[cfg(feature = "display")]
        binder.contribute::<crate::views::rear_view::RearCamera>(VIEW);
    }
}
