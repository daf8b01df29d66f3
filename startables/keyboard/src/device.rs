//! The program that is the keyboard.

use shaku::Interface;
use sysui_core::{Binder, Module, binding};
use sysui_platform::{DeviceError, FakeKeyboard};

pub(crate) trait KeyboardProgram: Interface {
    fn is_installed(&self, program: &str) -> bool;

    /// Ends the one from before, if that still runs.
    fn run(&self, command: &[String]) -> Result<(), DeviceError>;

    fn end(&self);
}

binding!(dyn KeyboardProgram, in Global);

pub(crate) struct SimulatedKeyboard;

impl Module for SimulatedKeyboard {
    fn configure(&self, binder: &mut Binder) {
        binder.bind_with::<dyn KeyboardProgram>(|inject| inject.get::<FakeKeyboard>());
    }
}

impl KeyboardProgram for FakeKeyboard {
    fn is_installed(&self, _: &str) -> bool {
        true
    }

    fn run(&self, _: &[String]) -> Result<(), DeviceError> {
        self.report(220);
        Ok(())
    }

    fn end(&self) {
        self.report(None);
    }
}
