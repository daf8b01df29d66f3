//! The screen itself, and the two features that are little more than their views.

use sysui_command_queue::CommandQueueModule;
use sysui_core::{Binder, Module};
use sysui_overlay::OverlayModule;

/// The window manager, the overlay window and the display. Every feature with a screen includes it.
pub struct Screen;

impl Module for Screen {
    fn configure(&self, binder: &mut Binder) {
        binder.include(CommandQueueModule);
        binder.include(OverlayModule);
        #[cfg(feature = "display")]
        {
            binder.include(sysui_display::DisplayModule);
            crate::views::overlay::contribute(binder);
            crate::views::stand_ins::contribute(binder);
        }
    }
}

/// The bar of buttons along the bottom.
pub struct NavigationBar;

impl Module for NavigationBar {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        #[cfg(feature = "display")]
        crate::views::bars::contribute_navigation_bar(binder);
    }
}

/// The panel that is pulled down from the status bar. It holds Quick Settings and the notifications.
pub struct Shade;

impl Module for Shade {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        binder.include(sysui_shade::ShadeModule);
        #[cfg(feature = "display")]
        crate::views::shade::contribute(binder);
    }
}
