//! What the menu asks of the machine.

use std::{
    env, fs, io,
    path::{Path, PathBuf},
    sync::Arc,
};

use async_trait::async_trait;
use shaku::Interface;
use sysui_core::{Binder, Commands, Console, Lazy, Module, binding};
use sysui_platform::{DeviceError, Fake, SimBinder};
use sysui_settings::StateDir;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Transition {
    Off,
    Restart,
    Sleep,
}

#[async_trait]
pub(crate) trait Machine: Interface {
    async fn begin(&self, transition: Transition) -> Result<(), DeviceError>;

    fn screenshot_folder(&self) -> PathBuf;

    /// Writes a PNG of the whole screen.
    async fn screenshot(&self, file: &Path) -> Result<(), DeviceError>;
}

binding!(dyn Machine, in SysUi);

pub(crate) struct SimulatedMachine;

impl Module for SimulatedMachine {
    fn configure(&self, binder: &mut Binder) {
        let asked = Fake::reporting(None);
        binder.sim_field("power", &asked, Fake::current);
        binder.bind_with::<dyn Machine>(move |inject| {
            Arc::new(Simulation {
                asked: asked.clone(),
                commands: inject.get(),
                state: inject.get(),
            })
        });
    }
}

/// It goes on running, and `sim show` has what was last asked of it.
struct Simulation {
    asked: Fake<&'static str>,
    commands: Arc<Lazy<Commands>>,
    state: Arc<StateDir>,
}

#[async_trait]
impl Machine for Simulation {
    async fn begin(&self, transition: Transition) -> Result<(), DeviceError> {
        self.asked.report(match transition {
            Transition::Off => "off",
            Transition::Restart => "restart",
            Transition::Sleep => "sleep",
        });
        Ok(())
    }

    fn screenshot_folder(&self) -> PathBuf {
        self.state.0.clone().unwrap_or_else(env::temp_dir).join("Screenshots")
    }

    async fn screenshot(&self, file: &Path) -> Result<(), DeviceError> {
        let words = ["screenshot".to_owned(), file.display().to_string()];
        self.commands.get().run(&words, &mut OwnFiles).await.map(drop).map_err(DeviceError::new)
    }
}

struct OwnFiles;

#[async_trait]
impl Console for OwnFiles {
    async fn write_file(&mut self, path: &str, content: Vec<u8>) -> io::Result<()> {
        fs::write(path, content)
    }
}
