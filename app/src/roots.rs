//! The root modules of the reference shell.

use sysui_core::{Binder, Module};

use crate::features::{QuickSettings, StatusBar};

/// What every variant has.
pub struct Common;

impl Module for Common {
    fn configure(&self, binder: &mut Binder) {
        binder.include(StatusBar);
        binder.include(QuickSettings);
    }
}

/// A phone.
pub struct Phone;

impl Module for Phone {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Common);
    }
}
