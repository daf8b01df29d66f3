//! Where things are when no option says so.

use std::{env, path::PathBuf};

use rustix::process::geteuid;
use sysui_core::text::program;

use super::args::Places;

impl Places {
    pub(super) fn socket(&self) -> PathBuf {
        let default = || xdg("XDG_RUNTIME_DIR").unwrap_or_else(temporary).join("control.sock");
        self.socket.clone().unwrap_or_else(default)
    }

    /// The folder that has a state folder for each device and platform.
    pub(super) fn state_dir(&self) -> PathBuf {
        let default =
            || xdg("XDG_STATE_HOME").or_else(|| home(".local/state")).unwrap_or_else(temporary);
        self.state_dir.clone().unwrap_or_else(default)
    }

    /// Where that folder was before the program named its product.
    pub(super) fn unnamed_state_dir(&self) -> Option<PathBuf> {
        self.state_dir.is_none().then(|| self.state_dir().with_file_name("sysui"))
    }
}

pub(super) fn default_config() -> Option<PathBuf> {
    Some(xdg("XDG_CONFIG_HOME").or_else(|| home(".config"))?.join("config.toml"))
}

/// The user's own first, then the system's.
pub(super) fn provider_folders() -> Vec<PathBuf> {
    let shared = env::var_os("XDG_DATA_DIRS").filter(|folders| !folders.is_empty());
    let shared = shared.unwrap_or_else(|| "/usr/local/share:/usr/share".into());
    let shared =
        env::split_paths(&shared).filter(|it| it.is_absolute()).map(|it| it.join(program()));
    let configured = xdg("XDG_CONFIG_HOME").or_else(|| home(".config"));
    let installed = xdg("XDG_DATA_HOME").or_else(|| home(".local/share"));
    configured
        .into_iter()
        .chain(installed)
        .chain(shared)
        .map(|folder| folder.join("providers"))
        .collect()
}

/// The specification says to ignore a relative path.
fn xdg(variable: &str) -> Option<PathBuf> {
    Some(PathBuf::from(env::var_os(variable)?).join(program())).filter(|path| path.is_absolute())
}

fn home(folder: &str) -> Option<PathBuf> {
    Some(env::home_dir()?.join(folder).join(program()))
}

fn temporary() -> PathBuf {
    env::temp_dir().join(format!("{}-{}", program(), geteuid().as_raw()))
}
