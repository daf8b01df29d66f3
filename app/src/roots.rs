//! The root modules of the reference shell.

use sysui_core::{Binder, Module};

use crate::features::{Keyguard, NavigationBar, QuickSettings, Shade, StatusBar, UserSwitcher};

/// What every variant has.
pub struct Common;

impl Module for Common {
    fn configure(&self, binder: &mut Binder) {
        binder.include(StatusBar);
        binder.include(NavigationBar);
        binder.include(Shade);
        binder.include(QuickSettings);
        binder.include(Keyguard);
        binder.include(UserSwitcher);
    }
}

/// A phone.
pub struct Phone;

impl Module for Phone {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Common);
    }
}
