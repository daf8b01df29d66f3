//! logind turns the machine off, and grim takes the screenshot.

use std::{
    env,
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use async_trait::async_trait;
use sysui_core::{Binder, Module};
use sysui_linux::LoginSession;
use sysui_platform::DeviceError;
use tokio::{process::Command, time::timeout};

use crate::device::{Machine, Transition};

const PATIENCE: Duration = Duration::from_secs(30);

pub(crate) struct LinuxMachine;

impl Module for LinuxMachine {
    fn configure(&self, binder: &mut Binder) {
        binder.bind_with::<dyn Machine>(|inject| Arc::new(Logind(inject.get())));
    }
}

struct Logind(Arc<LoginSession>);

#[async_trait]
impl Machine for Logind {
    async fn begin(&self, transition: Transition) -> Result<(), DeviceError> {
        let method = match transition {
            Transition::Off => "PowerOff",
            Transition::Restart => "Reboot",
            Transition::Sleep => "Suspend",
        };
        let may_ask_for_a_password = false;
        self.0.call_manager(method, &may_ask_for_a_password).await
    }

    fn screenshot_folder(&self) -> PathBuf {
        let usual = || env::home_dir().unwrap_or_else(env::temp_dir).join("Pictures");
        env::var_os("XDG_PICTURES_DIR").map_or_else(usual, PathBuf::from).join("Screenshots")
    }

    async fn screenshot(&self, file: &Path) -> Result<(), DeviceError> {
        let failure =
            |cause: &str| DeviceError::new(format_args!("grim took no screenshot: {cause}"));
        let run =
            timeout(PATIENCE, Command::new("grim").arg(file).kill_on_drop(true).output()).await;
        let output = run
            .map_err(|_| failure("it did not end"))?
            .map_err(|error| failure(&error.to_string()))?;
        let complaint = String::from_utf8_lossy(&output.stderr);
        output.status.success().then_some(()).ok_or_else(|| failure(complaint.trim()))
    }
}
