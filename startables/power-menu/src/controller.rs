//! What the menu offers, and does. As on Android, all of it works while the device is locked.

use std::{fs, sync::Arc, time::Duration};

use jiff::{Timestamp, tz::TimeZone};
use sysui_command_queue::{CommandQueue, QueuedCommand};
use sysui_core::{Changes, Injector, SysUi, binding};
use sysui_keyguard::Keyguard;
use sysui_notifications::{Notification, Notifier};
use sysui_overlay::Overlay;
use sysui_platform::{Clock, DeviceError};
use sysui_resources::Strings;
use sysui_toast::Toasts;
use tokio::time::sleep;

use crate::{
    MENU_VIEW,
    device::{Machine, Transition},
};

/// How long the menu may take to leave the screen.
const CLEARING: Duration = Duration::from_millis(250);

/// One thing that the menu or the command can do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Choice {
    Off,
    Restart,
    Sleep,
    Lock,
    Screenshot,
}

/// The power menu.
pub struct PowerMenu {
    clock: Arc<dyn Clock>,
    keyguard: Option<Arc<dyn Keyguard>>,
    machine: Arc<dyn Machine>,
    notifier: Option<Arc<dyn Notifier>>,
    overlay: Arc<dyn Overlay>,
    queue: Arc<CommandQueue>,
    strings: Arc<Strings>,
    toasts: Arc<Toasts>,
}

binding!(PowerMenu = PowerMenu::new, in SysUi);

impl PowerMenu {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            clock: inject.get(),
            keyguard: inject.optional(),
            machine: inject.get(),
            notifier: inject.optional(),
            overlay: inject.get(),
            queue: inject.get(),
            strings: inject.get(),
            toasts: inject.get(),
        }
    }

    /// Opens or closes it.
    pub fn set_shown(&self, shown: bool) {
        self.overlay.set_shown(MENU_VIEW, shown);
    }

    /// Its buttons.
    pub fn choices(&self, changes: &Changes) -> Vec<Choice> {
        let can_lock =
            self.keyguard.as_ref().is_some_and(|keyguard| !changes.read(&keyguard.state()).locked);
        let mut choices = vec![Choice::Off, Choice::Restart, Choice::Lock, Choice::Screenshot];
        choices.retain(|choice| can_lock || *choice != Choice::Lock);
        choices
    }

    /// Closes the menu, and acts. The user is told of a failure too.
    pub async fn choose(&self, choice: Choice) -> Result<(), DeviceError> {
        self.set_shown(false);
        let outcome = match choice {
            Choice::Off => self.machine.begin(Transition::Off).await,
            Choice::Restart => self.machine.begin(Transition::Restart).await,
            Choice::Sleep => self.machine.begin(Transition::Sleep).await,
            Choice::Lock => self
                .keyguard
                .as_ref()
                .map(|keyguard| keyguard.lock())
                .ok_or_else(|| DeviceError::new("this device has no lock screen")),
            Choice::Screenshot => self.screenshot().await,
        };
        outcome.inspect_err(|error| self.toasts.show(error))
    }

    async fn screenshot(&self) -> Result<(), DeviceError> {
        self.queue.post(QueuedCommand::Collapse).await.ok();
        sleep(CLEARING).await;
        let folder = self.machine.screenshot_folder();
        let unwritable = |error| DeviceError::new(format_args!("{}: {error}", folder.display()));
        fs::create_dir_all(&folder).map_err(unwritable)?;
        let now = Timestamp::try_from(self.clock.now())
            .unwrap_or_default()
            .to_zoned_datetime(TimeZone::system());
        let file = folder.join(now.strftime("%Y-%m-%d_%H-%M-%S%.3f.png").to_string());
        self.machine.screenshot(&file).await?;
        if let Some(notifier) = &self.notifier {
            let saved =
                Notification::new("screenshots", self.strings.get().text("power-screenshot-saved"));
            notifier.post("screenshot", saved.body(file.display().to_string()).icon("image"));
        }
        Ok(())
    }
}
