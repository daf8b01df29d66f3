//! The lock screen.

use sysui_core::{Binder, Module};
use sysui_keyguard::KeyguardModule;

use super::Screen;

/// The lock screen and its PIN. Without it, the device is never locked.
pub struct Keyguard;

impl Module for Keyguard {
    fn configure(&self, binder: &mut Binder) {
        binder.include(KeyguardModule);
        binder.include(Screen);
        #[cfg(feature = "display")]
        crate::views::keyguard::contribute(binder);
    }
}
