//! Which folder holds a device's settings and PINs. Starting in the wrong one would start unlocked.

use std::{
    fs,
    os::unix::fs::symlink,
    path::{Path, PathBuf},
};

use sysui_core::{CommandError, Module, text::short_type_name};

use super::{args::Places, paths::unnamed_state_dir, terminal::report};
use crate::Platform;

/// Whoever tries the reference shell has these, and they are no earlier state of their own program.
const DEMO_FOLDERS: [&str; 3] = ["phone-simulated", "car-simulated", "panel-simulated"];

/// What a device is called.
#[derive(Clone)]
pub(super) enum DeviceName {
    /// By the program. If `was_derived`, it may once have been called after its `root`.
    Stated { name: String, root: String, was_derived: bool },
    /// After the root module's type, which anyone may rename without a thought for the PIN.
    Derived(String),
}

pub(super) fn name_of_type(root: &impl Module) -> String {
    short_type_name(std::any::type_name_of_val(root)).to_lowercase()
}

impl DeviceName {
    pub fn stated(name: &str, root: &impl Module, was_derived: bool) -> Self {
        Self::Stated { name: name.to_owned(), root: name_of_type(root), was_derived }
    }

    pub fn as_str(&self) -> &str {
        match self {
            Self::Stated { name, .. } | Self::Derived(name) => name,
        }
    }

    /// `NAME-PLATFORM` in the state folder. If the device's state is under another name, this links to it.
    pub fn state_folder(
        &self,
        places: &Places,
        platform: Platform,
    ) -> Result<PathBuf, CommandError> {
        let parent = &places.state_dir();
        let suffix = format!("-{platform:?}").to_lowercase();
        let named = |name: &str| name.to_lowercase() + &suffix;
        let own = parent.join(named(self.as_str()));
        let earlier = match self {
            _ if own.exists() => None,
            Self::Stated { name, root, was_derived } => {
                let unnamed = unnamed_state_dir();
                let renamed = (*was_derived || unnamed.is_some()).then(|| parent.join(named(root)));
                // Whoever names a folder on the command line means that one.
                let unnamed = unnamed.filter(|_| places.state_dir.is_none());
                let moved =
                    unnamed.iter().flat_map(|it| [name, root].map(|own| it.join(named(own))));
                renamed.into_iter().chain(moved.filter(|it| !is_demo(it))).find(|it| it.is_dir())
            }
            Self::Derived(_) => only_folder_with_a_pin(parent, &suffix)?,
        };
        let Some(earlier) = earlier else { return Ok(own) };
        fs::create_dir_all(parent).ok();
        // Without the link it is looked for again at the next start.
        symlink(earlier.strip_prefix(parent).unwrap_or(&earlier), &own).ok();
        Ok(earlier)
    }
}

fn is_demo(folder: &Path) -> bool {
    DEMO_FOLDERS.iter().any(|demo| folder.ends_with(demo))
}

fn only_folder_with_a_pin(parent: &Path, suffix: &str) -> Result<Option<PathBuf>, CommandError> {
    let has_pin = |folder: &PathBuf| {
        fs::read_dir(folder.join("credentials")).is_ok_and(|mut files| files.next().is_some())
    };
    let mut folders: Vec<_> = (fs::read_dir(parent).into_iter().flatten().flatten())
        .map(|entry| entry.path())
        .filter(|path| !path.is_symlink() && path.to_string_lossy().ends_with(suffix))
        .filter(|path| !is_demo(path))
        .filter(has_pin)
        .collect();
    folders.sort();
    let names: Vec<_> = folders.iter().map(|folder| folder.display().to_string()).collect();
    let advice = format!(
        "give `sysui::main_named` the name of the folder to use, less `{suffix}`; a new name starts with no PIN"
    );
    match &names[..] {
        [] => {}
        [name] => report(
            "warning",
            &format!(
                "using {name}, which has a PIN, in case the root module was renamed; {advice}"
            ),
        ),
        _ => {
            return Err(CommandError::failed(format!(
                "the root module may have been renamed, and each of {} has a PIN; {advice}",
                names.join(", ")
            )));
        }
    }
    Ok(folders.pop())
}
