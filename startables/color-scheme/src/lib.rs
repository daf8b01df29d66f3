//! Tells apps whether the dark theme is on. The simulated device's stand-ins share the shell's theme.

#[cfg(feature = "linux")]
mod linux;

use sysui_core::{Binder, Module};

/// What a root module includes.
pub mod feature {
    /// On Linux, the settings portal's `color-scheme` follows the dark theme.
    pub struct ColorScheme;
}

impl Module for feature::ColorScheme {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        #[cfg(feature = "linux")]
        binder.include_along_with(sysui_linux::LinuxModule, linux::PortalModule);
    }
}
