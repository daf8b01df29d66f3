//! Runs the keyboard as a child that cannot outlive the shell. Nothing else would take it away.

use std::process::Stdio;

use parking_lot::Mutex;
use sysui_core::{Binder, Module};
use sysui_platform::{DeviceError, is_installed};
use tokio::process::{Child, Command};

use crate::device::KeyboardProgram;

/// Runs its arguments, and ends its process group when its input closes, as it does if the shell dies.
const KEEPER: &str = r#""$@" & read -r _; kill 0"#;

pub(crate) struct LinuxKeyboard;

impl Module for LinuxKeyboard {
    fn configure(&self, binder: &mut Binder) {
        binder.bind_value::<dyn KeyboardProgram>(Kept::default());
    }
}

#[derive(Default)]
struct Kept(Mutex<Option<Child>>);

impl KeyboardProgram for Kept {
    fn is_installed(&self, program: &str) -> bool {
        is_installed(program)
    }

    fn run(&self, command: &[String]) -> Result<(), DeviceError> {
        let keeper = Command::new("sh")
            .args(["-c", KEEPER, "keyboard"])
            .args(command)
            .env_remove("NOTIFY_SOCKET")
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .process_group(0)
            .spawn();
        let failure = |error| DeviceError::new(format_args!("cannot start the keyboard: {error}"));
        *self.0.lock() = Some(keeper.map_err(failure)?);
        Ok(())
    }

    fn end(&self) {
        self.0.lock().take();
    }
}
