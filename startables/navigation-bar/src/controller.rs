//! Which of the system's buttons there are, and what each does.

use std::sync::Arc;

use sysui_command_queue::{CommandQueue, DisableFlags, QueuedCommand};
use sysui_core::{Changes, Injector, SysUi, binding};
use sysui_overlay::Overlay;
use sysui_platform::{DeviceError, Launcher};
use sysui_settings::Config;
use sysui_toast::Toasts;
use sysui_window_manager::BarsConfig;

/// One of the system's buttons.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Button {
    Back,
    Home,
    Recents,
}

/// Acts on the system's buttons.
pub struct Navigation {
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
            config: inject.get(),
            launcher: inject.get(),
            overlay: inject.get(),
            queue: inject.get(),
            toasts: inject.get(),
        }
    }

    /// Whether the button is there. Recents is only if it has a program.
    pub fn offers(&self, button: Button, changes: &Changes) -> bool {
        let flag = match button {
            Button::Back => DisableFlags::BACK,
            Button::Home => DisableFlags::HOME,
            Button::Recents => DisableFlags::RECENT,
        };
        let is_useless = button == Button::Recents && self.program(button, changes).is_empty();
        !is_useless && !changes.read(&self.queue.disabled()).contains(flag)
    }

    /// Closes the shell's panels, and runs the button's program. Back does one or the other,
    /// and within the panels it goes back one level.
    pub fn press(&self, button: Button) -> Result<(), DeviceError> {
        if button == Button::Back && self.overlay.back() {
            return Ok(());
        }
        let program = self.program(button, &Changes::default());
        let closes_a_panel = !self.overlay.model().borrow().shown.is_empty();
        self.queue.post(QueuedCommand::Collapse);
        if program.is_empty() || button == Button::Back && closes_a_panel {
            return Ok(());
        }
        self.launcher.launch(&program).inspect_err(|error| self.toasts.show(error))
    }

    fn program(&self, button: Button, changes: &Changes) -> Vec<String> {
        changes.pick(&self.config, |config| match button {
            Button::Back => config.back.clone(),
            Button::Home => config.home.clone(),
            Button::Recents => config.recents.clone(),
        })
    }
}
