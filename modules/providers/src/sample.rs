//! The providers that the simulated device brings. Each is the shell's program again, as a child process.

use std::{
    env,
    path::{Path, PathBuf},
    sync::Arc,
};

use serde_json::json;
use sysui_core::{Binder, Module};
use sysui_settings::StateDir;

use crate::InProcess;

/// Followed by the sample's id and the shell's state folder.
const ARGUMENT: &str = "--sample-provider";

/// The sample providers of the simulated device. `binder.exclude(Samples)` leaves them out.
//
// A feature brings its own with `binder.include_along_with(Samples, ...)`.
pub struct Samples;

impl Module for Samples {
    fn configure(&self, _: &mut Binder) {}
}

/// One sample provider.
#[derive(Clone, Copy)]
pub struct Sample {
    /// The provider's id.
    pub id: &'static str,
    /// Its manifest, without the command.
    pub manifest: &'static str,
    /// Gets a folder for its state, because it is ended whenever it is not needed.
    pub create: fn(&Path) -> sysui_sdk::Provider,
}

impl Sample {
    /// Makes it one of the device's providers.
    pub fn contribute(self, binder: &mut Binder) {
        binder.contribute_with(self.id, move |_| Arc::new(self));
        binder.contribute_with(self.id, move |inject| self.provider(&inject.get()));
    }

    /// The id and the state folder of the sample that this process was started to serve, if it was.
    pub fn requested() -> Option<(String, PathBuf)> {
        let mut arguments = env::args_os().skip(1);
        arguments.next().filter(|first| first == ARGUMENT)?;
        Some((arguments.next()?.into_string().ok()?, arguments.next()?.into()))
    }

    fn provider(self, state_dir: &Arc<StateDir>) -> Arc<InProcess> {
        let folder = state_dir.0.clone().unwrap_or_else(env::temp_dir);
        let folder = std::path::absolute(&folder).unwrap_or(folder);
        // The link leads to this program even after it has been replaced on disk.
        let command = json!(["/proc/self/exe", ARGUMENT, self.id, folder.to_string_lossy()]);
        InProcess::new(format!("command = {command}\n{}", self.manifest), move || {
            (self.create)(&folder)
        })
    }
}
