//! A file that says that a shell has locked the compositor.
//!
//! A compositor stays locked when its locker dies, and does not tell the next one. Without the
//! file, a shell whose user has no PIN would start unlocked, behind a lock that nobody lifts.

use std::{env, fs, path::PathBuf};

pub(super) struct LockMarker(PathBuf);

impl LockMarker {
    /// It lies beside the compositor's socket.
    pub fn for_this_compositor() -> Self {
        let folder = PathBuf::from(env::var_os("XDG_RUNTIME_DIR").unwrap_or_default());
        let socket = folder.join(env::var_os("WAYLAND_DISPLAY").unwrap_or("wayland-0".into()));
        let name = socket.file_name().unwrap_or_default().to_string_lossy();
        Self(socket.with_file_name(format!("sysui-locked-{name}")))
    }

    pub fn is_set(&self) -> bool {
        self.0.exists()
    }

    pub fn set(&self) {
        if let Err(error) = fs::write(&self.0, "") {
            tracing::warn!(
                "the next shell will not know of the lock: {}: {error}",
                self.0.display()
            );
        }
    }

    /// If that fails, the next shell only starts locked.
    pub fn clear(&self) {
        fs::remove_file(&self.0).ok();
    }
}
