//! What can go wrong with stored settings.

use std::path::PathBuf;

/// Why settings cannot be loaded or stored.
#[derive(Debug, Clone, thiserror::Error)]
#[non_exhaustive]
pub enum SettingsError {
    /// The disk is full, read-only or failing. The old value still holds.
    #[error("cannot store the setting: {0}")]
    Storage(String),
    /// The key or the value is not acceptable.
    #[error("{0}")]
    Invalid(String),
    /// Another shell uses the state folder.
    #[error("another shell is using the state folder {}", .0.display())]
    InUse(PathBuf),
    /// The database was written by a later release, and has been left as it is.
    #[error("{} has format {version}, from a newer release; upgrade, or use another --state-dir", path.display())]
    #[non_exhaustive]
    Newer {
        /// The database.
        path: PathBuf,
        /// Its format version.
        version: u32,
    },
}
