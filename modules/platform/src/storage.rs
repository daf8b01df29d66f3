//! USB drives and memory cards.

use async_trait::async_trait;
use serde::Serialize;
use shaku::Interface;
use sysui_core::binding;
use tokio::sync::watch;

use crate::DeviceError;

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
