//! Which folder holds a device's settings and PINs. Starting in the wrong one would start unlocked.

use std::{
    fs,
    os::unix::fs::symlink,
    path::{Path, PathBuf},
};

use sysui_core::{CommandError, text::short_type_name};

use super::terminal::report;
use crate::Platform;

/// Whoever tries the reference shell has these, and they are no earlier state of their own program.
const DEMO_FOLDERS: [&str; 3] = ["phone-simulated", "car-simulated", "panel-simulated"];

/// What a device is called.
#[derive(Clone)]
pub(super) enum DeviceName {
    /// By the program. `earlier` is what it was called if it once left that to its root's type.
    Stated { name: String, earlier: Option<String> },
    /// After the root module's type, which anyone may rename without a thought for the PIN.
    Derived(String),
}

pub(super) fn name_of_type<Root>() -> String {
    short_type_name(std::any::type_name::<Root>()).to_lowercase()
}

impl DeviceName {
    pub fn as_str(&self) -> &str {
        match self {
            Self::Stated { name, .. } | Self::Derived(name) => name,
        }
    }

    /// `NAME-PLATFORM` in `parent`. If the device's state is under another name, this links to it.
    pub fn state_folder(&self, parent: &Path, platform: Platform) -> Result<PathBuf, CommandError> {
        let suffix = format!("-{platform:?}").to_lowercase();
        let folder_of = |name: &str| parent.join(name.to_lowercase() + &suffix);
        let own = folder_of(self.as_str());
        let earlier = match self {
            _ if own.exists() => None,
            Self::Stated { earlier, .. } => {
                earlier.as_deref().map(folder_of).filter(|folder| folder.is_dir())
            }
            Self::Derived(_) => only_folder_with_a_pin(parent, &suffix)?,
        };
        let Some(earlier) = earlier else { return Ok(own) };
        // Without the link it is looked for again at the next start.
        symlink(earlier.strip_prefix(parent).unwrap_or(&earlier), &own).ok();
        Ok(earlier)
    }
}

fn only_folder_with_a_pin(parent: &Path, suffix: &str) -> Result<Option<PathBuf>, CommandError> {
    let has_pin = |folder: &PathBuf| {
        fs::read_dir(folder.join("credentials")).is_ok_and(|mut files| files.next().is_some())
    };
    let mut folders: Vec<_> = (fs::read_dir(parent).into_iter().flatten().flatten())
        .map(|entry| entry.path())
        .filter(|path| !path.is_symlink() && path.to_string_lossy().ends_with(suffix))
        .filter(|path| !DEMO_FOLDERS.iter().any(|demo| path.ends_with(demo)))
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
