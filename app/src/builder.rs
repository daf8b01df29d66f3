//! Puts a root module together with the place that it runs in.

use std::{cell::Cell, path::PathBuf};

use sysui_config::ConfigFile;
use sysui_core::{Binder, Graph, LifecycleError, Module, Shell, WiringError};
use sysui_ipc::{IpcModule, SocketPath};
use sysui_platform::Simulated;
use sysui_settings::{ConfigError, ConfigLoader, SettingsModule, StateDir};

use crate::{first_release::FirstRelease, logging::Logging};

/// Builds a shell for a program that owns its runtime.
///
/// Unless told otherwise, the shell runs on the simulated device, draws only screenshots, stores
/// nothing, reads no config and listens on no socket.
#[must_use]
pub struct Builder {
    steps: Vec<Step>,
    platform: Platform,
    config: Option<ConfigSource>,
}

type Step = Box<dyn FnOnce(&mut Binder)>;

enum ConfigSource {
    File(ConfigFile),
    Text(String),
}

/// What the device traits are bound to, wherever the root module does not bind them itself.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Platform {
    /// A device that exists only in memory
    #[default]
    Simulated,
    /// This machine, through NetworkManager, UPower and the other D-Bus services
    #[cfg(feature = "linux")]
    Linux,
}

/// Why a shell did not boot.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The modules do not fit together.
    #[error(transparent)]
    Wiring(#[from] WiringError),
    /// The config has a mistake.
    #[error(transparent)]
    Config(#[from] ConfigError),
    /// A critical startable failed.
    #[error(transparent)]
    Lifecycle(#[from] LifecycleError),
}

impl Builder {
    /// A shell for the device that `root` describes.
    pub fn new(root: impl Module) -> Self {
        Self {
            steps: vec![Box::new(|binder| binder.include(root))],
            platform: Platform::default(),
            config: None,
        }
    }

    /// Adds bindings that win over the root module's.
    pub fn configure(mut self, step: impl FnOnce(&mut Binder) + 'static) -> Self {
        self.steps.push(Box::new(step));
        self
    }

    /// Chooses the platform.
    pub fn platform(self, platform: Platform) -> Self {
        Self { platform, ..self }
    }

    /// Chooses where the shell is drawn.
    #[cfg(feature = "display")]
    pub fn display(self, host: crate::views::Host) -> Self {
        self.configure(move |binder| binder.bind_value::<crate::views::Host>(host))
    }

    /// Stores settings in this folder, which no other shell may be using.
    pub fn state_dir(self, folder: impl Into<PathBuf>) -> Self {
        let folder = StateDir(Some(folder.into()));
        self.configure(|binder| binder.bind_value::<StateDir>(folder))
    }

    /// Takes commands on a control socket at this path.
    pub fn socket(self, path: impl Into<PathBuf>) -> Self {
        let path = SocketPath(Some(path.into()));
        self.configure(|binder| binder.bind_value::<SocketPath>(path))
    }

    /// Reads the config from a TOML file, now and whenever it changes.
    pub fn config_file(self, path: impl Into<PathBuf>) -> Self {
        self.config_from(ConfigFile { path: path.into(), is_optional: false })
    }

    pub(crate) fn config_from(self, file: ConfigFile) -> Self {
        Self { config: Some(ConfigSource::File(file)), ..self }
    }

    /// Takes the config as TOML text.
    pub fn config(self, toml: impl Into<String>) -> Self {
        Self { config: Some(ConfigSource::Text(toml.into())), ..self }
    }

    /// Reads the config and builds every startable. Nothing starts until [`Shell::boot`].
    pub fn build(self) -> Result<Shell, Error> {
        Ok(Shell::new(self.configured_graph()?)?)
    }

    /// The graph with its config read.
    pub(crate) fn configured_graph(mut self) -> Result<Graph, Error> {
        let config = self.config.take();
        if let Some(ConfigSource::File(file)) = &config {
            let file = file.clone();
            self = self.configure(|binder| binder.include(file));
        }
        let graph = self.graph()?;
        let loader = graph.get::<ConfigLoader>()?;
        match config {
            Some(ConfigSource::File(file)) => file.load(&loader),
            Some(ConfigSource::Text(text)) => loader.load("config", &text),
            None => loader.load("config", ""),
        }?;
        Ok(graph)
    }

    /// The graph, with nothing built yet.
    pub(crate) fn graph(self) -> Result<Graph, WiringError> {
        Graph::new(Assembly { steps: self.steps.into(), platform: self.platform })
    }
}

/// The true root of every graph, above the integrator's.
struct Assembly {
    steps: Cell<Vec<Step>>,
    platform: Platform,
}

impl Module for Assembly {
    fn configure(&self, binder: &mut Binder) {
        binder.include(SettingsModule);
        binder.include(IpcModule);
        binder.include(Logging);
        match self.platform {
            Platform::Simulated => binder.include_fallback(Simulated),
            #[cfg(feature = "linux")]
            Platform::Linux => binder.include_fallback(sysui_linux::LinuxModule),
        }
        self.steps.take().into_iter().for_each(|step| step(binder));
        binder.include(FirstRelease);
        // Here and not in `Screen`, so that no feature is built again when a host changes.
        #[cfg(feature = "display")]
        binder.include_along_with(crate::features::Screen, sysui_display::DisplayModule);
    }
}
