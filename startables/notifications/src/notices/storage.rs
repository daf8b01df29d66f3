//! Removable storage: inserted, with a way to eject it, and removed unsafely.

use std::{sync::Arc, time::Duration};

use sysui_core::{Changes, text::shorten};
use sysui_platform::DeviceError;
use sysui_resources::Catalogue;

use super::{Source, notice};
use crate::{Drive, Notification, Notifier, Storage};

const LONGEST_LABEL: usize = 40;
const RESULT_TIME: Duration = Duration::from_secs(30);

#[derive(Clone)]
pub(super) struct Drives {
    pub storage: Arc<dyn Storage>,
    pub notifier: Arc<dyn Notifier>,
}

impl Source for Drives {
    fn notices(&self, changes: &Changes, text: &Catalogue) -> Vec<(String, Notification)> {
        let describe = |drive: Drive| {
            if drive.removed_unsafely {
                let notice = about(&drive, text, "triangle-alert", "notice-drive-unsafe");
                let notice = notice.body(text.text("notice-drive-unsafe-body"));
                return (format!("notice-drive-unsafe {}", drive.id), notice);
            }
            let key = format!("notice-drive {}", drive.id);
            let notice = about(&drive, text, "usb", "notice-drive-inserted");
            let (drives, label, text) = (self.clone(), text.text("notice-eject"), text.clone());
            let eject = move || drives.clone().eject(drive.clone(), text.clone());
            (key, notice.action("eject", label, eject))
        };
        changes.read(&self.storage.state()).into_iter().flatten().map(describe).collect()
    }
}

impl Drives {
    /// The user is about to pull the drive out, so they are told how it went.
    async fn eject(self, drive: Drive, text: Catalogue) -> Result<(), DeviceError> {
        let result = self.storage.eject(&drive.id).await;
        let notice = match &result {
            Ok(()) => about(&drive, &text, "check", "notice-drive-ejected"),
            Err(error) => {
                about(&drive, &text, "triangle-alert", "notice-drive-stuck").body(error.to_string())
            }
        };
        self.notifier.post(&format!("notice-eject {}", drive.id), notice.timeout(RESULT_TIME));
        result
    }
}

fn about(drive: &Drive, text: &Catalogue, icon: &'static str, message: &str) -> Notification {
    let name = match drive.label.trim() {
        "" => text.text("notice-drive-nameless"),
        label => shorten(label, LONGEST_LABEL).into_owned(),
    };
    notice(text, "storage", icon, text.format(message, [("drive", name.as_str().into())]))
}
