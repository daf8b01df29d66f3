//! Starts the programs that tiles, buttons and the home screen lead to.

use std::{
    env,
    os::unix::fs::PermissionsExt,
    path::{Path, PathBuf},
    process::{ExitStatus, Stdio},
};

use shaku::{Component, Interface};
use sysui_core::binding;
use tokio::{
    process::{Child, Command},
    sync::watch,
};

use crate::DeviceError;

/// Where an app looks for its activation token, on Wayland and on X11.
const TOKEN_VARIABLES: [&str; 2] = ["XDG_ACTIVATION_TOKEN", "DESKTOP_STARTUP_ID"];

/// Starts other programs, as Android starts activities.
pub trait Launcher: Interface {
    /// Starts a program with its arguments. No shell reads them, and the program outlives this one.
    fn launch(&self, command: &[String]) -> Result<(), DeviceError>;

    /// Starts an installed app.
    #[doc(hidden)]
    fn launch_app(&self, launch: &AppLaunch) -> Result<Launched, DeviceError> {
        self.launch(&launch.command).map(|()| Launched::default())
    }

    /// The command that was launched last.
    fn state(&self) -> watch::Receiver<Option<Vec<String>>>;
}

binding!(dyn Launcher => ProcessLauncher, in Global);

/// How an installed app is to be started.
#[derive(Default)]
pub struct AppLaunch {
    /// The id of its desktop entry.
    pub id: String,
    /// What the user knows it as.
    pub name: String,
    /// The program and its arguments.
    pub command: Vec<String>,
    /// Its working directory.
    pub folder: Option<PathBuf>,
    /// Lets it take the focus.
    pub token: Option<String>,
}

/// A program that has been started. It goes on when this is dropped.
#[derive(Default)]
pub struct Launched(Option<Child>);

impl Launched {
    /// Waits for it to end, which may be never.
    pub async fn end(self) -> ExitStatus {
        if let Some(mut child) = self.0
            && let Ok(status) = child.wait().await
        {
            return status;
        }
        std::future::pending().await
    }
}

/// Where a program of this name would be: on the `PATH`, unless the name is a path itself.
pub fn places_of_program(name: &str) -> Vec<PathBuf> {
    if name.contains('/') {
        return vec![name.into()];
    }
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path)
        .filter(|folder| folder.is_dir())
        .map(|folder| folder.join(name))
        .collect()
}

/// Whether there is a program of this name that can be run.
pub fn is_installed(name: &str) -> bool {
    let is_executable = |place: &Path| {
        place.metadata().is_ok_and(|file| file.is_file() && file.permissions().mode() & 0o111 != 0)
    };
    places_of_program(name).iter().any(|place| is_executable(place))
}

#[derive(Component)]
#[shaku(interface = Launcher)]
struct ProcessLauncher {
    #[shaku(force_default)]
    last: watch::Sender<Option<Vec<String>>>,
}

impl Launcher for ProcessLauncher {
    fn launch(&self, command: &[String]) -> Result<(), DeviceError> {
        self.launch_app(&AppLaunch { command: command.to_vec(), ..AppLaunch::default() }).map(drop)
    }

    fn launch_app(&self, launch: &AppLaunch) -> Result<Launched, DeviceError> {
        let (program, arguments) =
            launch.command.split_first().ok_or_else(|| DeviceError::new("the command is empty"))?;
        let failure = |cause| DeviceError::new(format_args!("cannot start `{program}`: {cause}"));
        let mut command = Command::new(program);
        // In a group of its own, so that Ctrl-C on the shell does not end it. tokio reaps it.
        command.args(arguments).stdin(Stdio::null()).process_group(0);
        // What a unit sets of these is for the shell alone.
        command.env_remove("NOTIFY_SOCKET").env_remove("MALLOC_ARENA_MAX");
        for variable in TOKEN_VARIABLES {
            match &launch.token {
                Some(token) => command.env(variable, token),
                None => command.env_remove(variable),
            };
        }
        if let Some(folder) = &launch.folder {
            if !folder.is_dir() {
                return Err(failure(format!("there is no folder {}", folder.display())));
            }
            command.current_dir(folder);
        }
        let child = command.spawn().map_err(|error| failure(error.to_string()))?;
        self.last.send_replace(Some(launch.command.clone()));
        Ok(Launched(Some(child)))
    }

    fn state(&self) -> watch::Receiver<Option<Vec<String>>> {
        self.last.subscribe()
    }
}
