//! Which of the system's buttons there are, and what each does.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Interface;
use sysui_command_queue::{CommandQueue, DisableFlags, QueuedCommand};
use sysui_core::{Changes, Injector, SysUi, binding};
use sysui_overlay::Overlay;
use sysui_platform::{DeviceError, Launcher};
use sysui_settings::Config;
use sysui_toast::Toasts;
use sysui_window_manager::BarsConfig;

/// One of the system's buttons.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Button {
    Back,
    Home,
    Recents,
}

/// What a button does while `[bars]` gives it no program. Features contribute these.
#[async_trait]
pub trait ButtonAction: Interface {
    /// The button that it belongs to.
    fn button(&self) -> Button;

    /// Whether it has a use now. Only one of a button's actions is performed.
    fn applies(&self, changes: &Changes) -> bool;

    /// Whether it gives way to every other action.
    fn is_last_resort(&self) -> bool {
        false
    }

    /// Runs once the shell's panels have closed. `closed` has the views that were in them.
    async fn perform(&self, closed: &[String]);
}

/// Acts on the system's buttons.
pub struct Navigation {
    actions: Vec<Arc<dyn ButtonAction>>,
    config: Arc<Config<BarsConfig>>,
    launcher: Arc<dyn Launcher>,
    overlay: Arc<dyn Overlay>,
    queue: Arc<CommandQueue>,
    toasts: Arc<Toasts>,
}

binding!(Navigation = Navigation::new, in SysUi);

impl Navigation {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            actions: inject.members().into_iter().map(|(_, action)| action).collect(),
            config: inject.get(),
            launcher: inject.get(),
            overlay: inject.get(),
            queue: inject.get(),
            toasts: inject.get(),
        }
    }

    /// Whether the button is there. Recents is only if it has something to do.
    pub fn offers(&self, button: Button, changes: &Changes) -> bool {
        let flag = match button {
            Button::Back => DisableFlags::BACK,
            Button::Home => DisableFlags::HOME,
            Button::Recents => DisableFlags::RECENT,
        };
        let is_useless = button == Button::Recents
            && self.program(button, changes).is_empty()
            && self.action(button, changes).is_none();
        !is_useless && !changes.read(&self.queue.disabled()).contains(flag)
    }

    /// Closes the shell's panels, and does the button's work. Back does one or the other, and within
    /// the panels it goes back one level.
    pub async fn press(&self, button: Button) -> Result<(), DeviceError> {
        if button == Button::Back && self.overlay.back() {
            return Ok(());
        }
        let closed = self.overlay.model().borrow().shown.clone();
        let collapse = self.queue.post(QueuedCommand::Collapse);
        if button == Button::Back && !closed.is_empty() {
            return Ok(());
        }
        let program = self.program(button, &Changes::default());
        if !program.is_empty() {
            return self.launcher.launch(&program).inspect_err(|error| self.toasts.show(error));
        }
        collapse.await.ok();
        if let Some(action) = self.action(button, &Changes::default()) {
            action.perform(&closed).await;
        }
        Ok(())
    }

    fn action(&self, button: Button, changes: &Changes) -> Option<&Arc<dyn ButtonAction>> {
        let own = self.actions.iter().filter(|action| action.button() == button);
        own.filter(|action| action.applies(changes)).min_by_key(|action| action.is_last_resort())
    }

    fn program(&self, button: Button, changes: &Changes) -> Vec<String> {
        changes.pick(&self.config, |config| match button {
            Button::Back => config.back.clone(),
            Button::Home => config.home.clone(),
            Button::Recents => config.recents.clone(),
        })
    }
}
