//! When the keyboard can be had, and when it must go.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use sysui_core::{
    Changes, CoreStartable, Injector, Publish, StartContext, StartError, SysUi, binding,
};
use sysui_lock::DeviceLock;
use sysui_navigation_bar::{Button, ButtonAction};
use sysui_platform::{DeviceError, Gear, Keyboard, Vehicle};
use sysui_settings::Config;
use sysui_toast::Toasts;
use sysui_window_manager::Foreground;
use tokio::{sync::watch, time::timeout};

use crate::{config::KeyboardConfig, device::KeyboardProgram};

/// How long the program may take to show a keyboard, or to take it away.
const PATIENCE: Duration = Duration::from_secs(5);

/// Shows and hides the on-screen keyboard.
#[derive(Clone)]
pub struct KeyboardSwitch {
    config: Arc<Config<KeyboardConfig>>,
    foreground: Arc<Foreground>,
    keyboard: Arc<dyn Keyboard>,
    lock: Arc<dyn DeviceLock>,
    program: Arc<dyn KeyboardProgram>,
    toasts: Arc<Toasts>,
    vehicle: Arc<dyn Vehicle>,
    is_running: watch::Sender<bool>,
}

binding!(KeyboardSwitch = KeyboardSwitch::new, in SysUi);

impl KeyboardSwitch {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            config: inject.get(),
            foreground: inject.get(),
            keyboard: inject.get(),
            lock: inject.get(),
            program: inject.get(),
            toasts: inject.get(),
            vehicle: inject.get(),
            is_running: watch::Sender::default(),
        }
    }

    /// Whether the keyboard that this runs is up.
    pub fn is_shown(&self, changes: &Changes) -> bool {
        changes.read(&self.is_running.subscribe()) && changes.read(&self.keyboard.state()).is_some()
    }

    /// Whether there is a keyboard, and it may be used.
    pub fn is_offered(&self, changes: &Changes) -> bool {
        self.ban(changes).is_none() && self.command(changes).is_ok()
    }

    /// Returns once it shows. If it does not, the user is told too.
    pub async fn set_shown(&self, shown: bool) -> Result<(), DeviceError> {
        let outcome = if shown { self.show().await } else { self.hide().await };
        outcome.inspect_err(|error| self.toasts.show(error))
    }

    async fn show(&self) -> Result<(), DeviceError> {
        let changes = Changes::default();
        self.ban(&changes).map_or(Ok(()), |ban| Err(DeviceError::new(ban)))?;
        if self.keyboard.state().borrow().is_some() {
            return Ok(());
        }
        let command = self.command(&changes)?;
        self.program.run(&command)?;
        self.is_running.publish(true);
        if !self.becomes(true).await && self.end_own() {
            return Err(DeviceError::new(format_args!("`{}` has shown no keyboard", command[0])));
        }
        Ok(())
    }

    async fn hide(&self) -> Result<(), DeviceError> {
        self.is_running.publish(false);
        self.program.end();
        let is_gone = self.becomes(false).await;
        is_gone.then_some(()).ok_or_else(|| DeviceError::new("another program shows this keyboard"))
    }

    async fn becomes(&self, shown: bool) -> bool {
        let mut height = self.keyboard.state();
        timeout(PATIENCE, height.wait_for(|height| height.is_some() == shown)).await.is_ok()
    }

    /// Why nobody may type now.
    fn ban(&self, changes: &Changes) -> Option<&'static str> {
        if changes.read(&self.lock.state()).locked {
            return Some("the device is locked");
        }
        (changes.read(&self.vehicle.gear()) == Some(Gear::Drive)).then_some("the car is in drive")
    }

    fn command(&self, changes: &Changes) -> Result<Vec<String>, DeviceError> {
        let command = changes.read(&self.config).command;
        match command.first() {
            Some(program) if self.program.is_installed(program) => Ok(command),
            Some(program) => Err(DeviceError::new(format_args!("`{program}` is not installed"))),
            None => Err(DeviceError::new("`command` in [keyboard] is empty")),
        }
    }

    /// Returns whether it was running.
    fn end_own(&self) -> bool {
        let was_running = self.is_running.publish(false);
        if was_running {
            self.program.end();
        }
        was_running
    }
}

#[async_trait]
impl CoreStartable for KeyboardSwitch {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let switch = self.clone();
        let mut was_in_app = false;
        context.follow(move |changes| {
            let is_in_app = switch.foreground.app(changes).is_some();
            let has_gone_home = std::mem::replace(&mut was_in_app, is_in_app) && !is_in_app;
            if switch.ban(changes).is_some() || has_gone_home {
                switch.end_own();
            }
        });
        Ok(())
    }

    async fn stop(&self) {
        self.end_own();
    }
}

/// Back puts the keyboard away.
#[async_trait]
impl ButtonAction for KeyboardSwitch {
    fn button(&self) -> Button {
        Button::Back
    }

    fn applies(&self, changes: &Changes) -> bool {
        self.is_shown(changes)
    }

    async fn perform(&self, _: &[String]) {
        self.end_own();
    }
}
