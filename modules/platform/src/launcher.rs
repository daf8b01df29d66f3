//! Starts the programs that tiles and buttons lead to.

use std::process::Stdio;

use shaku::{Component, Interface};
use sysui_core::binding;
use tokio::{process::Command, sync::watch};

use crate::DeviceError;

/// Starts other programs, as Android starts activities.
pub trait Launcher: Interface {
    /// Starts a program with its arguments. No shell reads them, and the program outlives this one.
    fn launch(&self, command: &[String]) -> Result<(), DeviceError>;

    /// The command that was launched last.
    fn state(&self) -> watch::Receiver<Option<Vec<String>>>;
}

binding!(dyn Launcher => ProcessLauncher, in Global);

#[derive(Component)]
#[shaku(interface = Launcher)]
struct ProcessLauncher {
    #[shaku(force_default)]
    last: watch::Sender<Option<Vec<String>>>,
}

impl Launcher for ProcessLauncher {
    fn launch(&self, command: &[String]) -> Result<(), DeviceError> {
        let (program, arguments) =
            command.split_first().ok_or_else(|| DeviceError::new("the command is empty"))?;
        // In a group of its own, so that Ctrl-C on the shell does not end it. tokio reaps it.
        let started = Command::new(program)
            .args(arguments)
            // The service's unit sets these for the shell alone.
            .env_remove("NOTIFY_SOCKET")
            .env_remove("MALLOC_ARENA_MAX")
            .stdin(Stdio::null())
            .process_group(0)
            .spawn();
        started
            .map_err(|error| DeviceError::new(format_args!("cannot start `{program}`: {error}")))?;
        self.last.send_replace(Some(command.to_vec()));
        Ok(())
    }

    fn state(&self) -> watch::Receiver<Option<Vec<String>>> {
        self.last.subscribe()
    }
}
