//! One module per feature, to include in a root or exclude from one.

use sysui_core::{Binder, Module};

/// The status bar: the startable `status-bar` and its icons.
pub struct StatusBar;

impl Module for StatusBar {
    fn configure(&self, binder: &mut Binder) {
        binder.include(sysui_status_bar::StatusBarModule);
    }
}

/// Quick Settings: the startable `tiles` and the built-in tiles.
pub struct QuickSettings;

impl Module for QuickSettings {
    fn configure(&self, binder: &mut Binder) {
        binder.include(sysui_tiles::TilesModule);
    }
}
