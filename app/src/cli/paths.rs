//! Where things are when no option says so.

use std::{env, path::PathBuf};

use rustix::process::geteuid;
use sysui_core::text::program;

use super::args::Places;

impl Places {
    pub(super) fn socket(&self) -> PathBuf {
        let folder =
            xdg("XDG_RUNTIME_DIR").map_or_else(|| temporary(program()), |it| it.join(program()));
        self.socket.clone().unwrap_or_else(|| folder.join("control.sock"))
    }

    /// The folder that has a state folder for each device and platform.
    pub(super) fn state_dir(&self) -> PathBuf {
        self.state_dir.clone().unwrap_or_else(|| usual_state_dir(program()))
    }
}

/// Where a named product had its state before it was named.
pub(super) fn unnamed_state_dir() -> Option<PathBuf> {
    let stated = env::var_os("SYSUI_STATE_DIR").map(PathBuf::from);
    (program() != "sysui").then(|| stated.unwrap_or_else(|| usual_state_dir("sysui")))
}

fn usual_state_dir(name: &str) -> PathBuf {
    let base = xdg("XDG_STATE_HOME").or_else(|| home(".local/state"));
    base.map_or_else(|| temporary(name), |base| base.join(name))
}

pub(super) fn default_config() -> Option<PathBuf> {
    Some(xdg("XDG_CONFIG_HOME").or_else(|| home(".config"))?.join(program()).join("config.toml"))
}

/// The user's own first, then the system's.
pub(super) fn provider_folders() -> Vec<PathBuf> {
    let shared = env::var_os("XDG_DATA_DIRS").filter(|folders| !folders.is_empty());
    let shared = shared.unwrap_or_else(|| "/usr/local/share:/usr/share".into());
    let shared = env::split_paths(&shared).filter(|it| it.is_absolute());
    let configured = xdg("XDG_CONFIG_HOME").or_else(|| home(".config"));
    let installed = xdg("XDG_DATA_HOME").or_else(|| home(".local/share"));
    configured
        .into_iter()
        .chain(installed)
        .chain(shared)
        .map(|folder| folder.join(program()).join("providers"))
        .collect()
}

/// The specification says to ignore a relative path.
fn xdg(variable: &str) -> Option<PathBuf> {
    Some(PathBuf::from(env::var_os(variable)?)).filter(|path| path.is_absolute())
}

fn home(folder: &str) -> Option<PathBuf> {
    Some(env::home_dir()?.join(folder))
}

fn temporary(name: &str) -> PathBuf {
    env::temp_dir().join(format!("{name}-{}", geteuid().as_raw()))
}
