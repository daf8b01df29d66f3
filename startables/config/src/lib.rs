//! The config file, which is loaded again whenever it changes.

mod controller;

use std::path::{Path, PathBuf};

use sysui_core::{Binder, Module};
use sysui_resources::{Words, WordsBinder, words};
use sysui_settings::{ConfigError, ConfigLoader};

/// The messages.
pub static WORDS: Words = words!();

/// A config file. As a module, it is the startable `config`, which follows the file.
#[derive(Clone)]
pub struct ConfigFile {
    /// Where it is.
    pub path: PathBuf,
    /// Whether it may be missing.
    pub is_optional: bool,
}

impl Module for ConfigFile {
    fn configure(&self, binder: &mut Binder) {
        binder.words(WORDS);
        // A pipe can be read only once.
        if self.path.metadata().is_ok_and(|file| !file.is_file()) {
            return;
        }
        let file = self.clone();
        binder.startable_with("config", move |inject| {
            controller::Reloader::new(file.clone(), inject)
        });
    }
}

impl ConfigFile {
    /// Reads it, and applies every section or none.
    pub fn load(&self, loader: &ConfigLoader) -> Result<(), ConfigError> {
        if self.is_optional && !self.path.exists() {
            loader.load("config", "")
        } else {
            loader.load_file(&self.path)
        }
    }

    /// The folders in which a change may change the file, which may be a link.
    fn folders(&self) -> Vec<PathBuf> {
        let paths = [std::path::absolute(&self.path), self.path.canonicalize()];
        paths.iter().flatten().filter_map(|path| path.parent().map(Path::to_owned)).collect()
    }
}
