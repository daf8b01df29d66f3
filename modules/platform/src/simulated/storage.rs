//! `sysui sim storage`.

use sysui_core::{CommandError, text::unknown_name};

use crate::{Drive, FakeStorage};

const MOST_DRIVES: usize = 16;

#[derive(clap::Args)]
pub(super) struct StorageArgs {
    change: Change,
    /// The drive's label
    #[arg(default_value = "USB drive")]
    label: String,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Change {
    /// Plug it in
    Insert,
    /// Unmount it, then pull it out
    Eject,
    /// Pull it out while it is mounted
    #[value(alias = "yank")]
    Remove,
}

impl StorageArgs {
    pub fn apply(self, storage: &FakeStorage) -> Result<(), CommandError> {
        let mut drives = storage.current().unwrap_or_default();
        let inserted = drives.iter().position(|it| it.id == self.label && !it.removed_unsafely);
        match (self.change, inserted) {
            (Change::Insert, Some(_)) => {}
            (Change::Insert, None) => {
                drives.retain(|drive| !drive.removed_unsafely);
                if drives.len() >= MOST_DRIVES {
                    return Err(CommandError::failed(format!(
                        "there are already {MOST_DRIVES} drives"
                    )));
                }
                drives.push(Drive::new(&self.label, &self.label));
            }
            (Change::Eject, Some(at)) => _ = drives.remove(at),
            (Change::Remove, Some(at)) => drives[at].removed_unsafely = true,
            (_, None) => {
                let labels = drives.iter().filter(|it| !it.removed_unsafely).map(|it| &it.label);
                return Err(CommandError::failed(unknown_name("drive", &self.label, labels)));
            }
        }
        storage.report(drives);
        Ok(())
    }
}
