//! USB drives and memory cards.

use async_trait::async_trait;
use clap::Parser;
use serde::Serialize;
use shaku::Interface;
use sysui_core::{Binder, CommandError, CommandResult, Reply, binding, text::unknown_name};
use sysui_platform::{DeviceError, Fake, SimBinder};
use tokio::sync::watch;

const MOST_DRIVES: usize = 16;

/// Removable storage.
#[async_trait]
pub trait Storage: Interface {
    /// `None` on a device that takes none.
    fn state(&self) -> watch::Receiver<Option<Vec<Drive>>>;

    /// Unmounts the drive with this id, and returns once it is safe to pull out.
    async fn eject(&self, id: &str) -> Result<(), DeviceError>;
}
binding!(dyn Storage, in Global);

/// A removable drive with a file system on it.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Drive {
    /// Differs from every other drive's.
    pub id: String,
    /// What to call it, or empty. Anyone can choose it, so it may hold any character.
    pub label: String,
    /// Whether it was pulled out while mounted. It then stays listed until a drive is inserted.
    pub removed_unsafely: bool,
}

impl Drive {
    /// A drive that is inserted.
    pub fn new(id: impl Into<String>, label: impl Into<String>) -> Self {
        Self { id: id.into(), label: label.into(), removed_unsafely: false }
    }
}

/// A fake [`Storage`], with no drive at first.
pub type FakeStorage = Fake<Vec<Drive>>;

#[async_trait]
impl Storage for FakeStorage {
    fn state(&self) -> watch::Receiver<Option<Vec<Drive>>> {
        self.subscribe()
    }

    async fn eject(&self, id: &str) -> Result<(), DeviceError> {
        self.obey(|drives| drives.retain(|drive| drive.id != id))
    }
}

pub(super) fn simulate(binder: &mut Binder) {
    let storage = FakeStorage::default();
    binder.sim_command("storage", &storage, SimArgs::apply);
    binder.sim_field("storage", &storage, Fake::current);
    binder.bind_value::<dyn Storage>(storage);
}

/// Insert or remove a drive
#[derive(Parser)]
struct SimArgs {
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

impl SimArgs {
    fn apply(self, storage: &FakeStorage) -> CommandResult {
        let mut drives = storage.current().unwrap_or_default();
        let inserted =
            drives.iter().position(|drive| drive.id == self.label && !drive.removed_unsafely);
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
                let labels =
                    drives.iter().filter(|drive| !drive.removed_unsafely).map(|drive| &drive.label);
                return Err(CommandError::failed(unknown_name("drive", &self.label, labels)));
            }
        }
        storage.report(drives);
        Ok(Reply::done())
    }
}
