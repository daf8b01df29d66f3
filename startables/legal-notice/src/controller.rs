//! Whether the notice has been accepted.

use std::sync::Arc;

use sysui_core::{Changes, binding};
use sysui_overlay::Overlay;
use sysui_settings::{Setting, Settings, SettingsError};

use crate::NOTICE_VIEW;

pub(crate) const ACCEPTED: Setting<bool> = Setting::global("legal_notice_accepted", || false);

/// Records that the user has accepted the notice.
pub struct Acceptance {
    overlay: Arc<dyn Overlay>,
    settings: Arc<Settings>,
}

binding!(Acceptance = |inject| Acceptance { overlay: inject.get(), settings: inject.get() }, in SysUi);

impl Acceptance {
    /// Whether the notice is still to be accepted.
    pub fn is_due(&self, changes: &Changes) -> bool {
        !changes.read(&self.settings.watch(&ACCEPTED))
    }

    /// Takes the notice away. It goes even if the disk is full, and then comes again at the next boot.
    pub async fn accept(&self) -> Result<(), SettingsError> {
        self.overlay.set_shown(NOTICE_VIEW, false);
        self.settings.put(&ACCEPTED, true).await
    }
}
