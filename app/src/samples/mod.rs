//! The providers that the simulated device brings. Each is this program again, as a child process.

mod cards;
mod home;
mod tiles;

use std::{
    env, io,
    path::{Path, PathBuf},
};

use serde_json::json;
use sysui_core::{Binder, Module};
use sysui_providers::InProcess;
use sysui_sdk::Provider;
use sysui_settings::StateDir;

/// Followed by the sample's id and the shell's state folder.
const ARGUMENT: &str = "--sample-provider";

struct Sample {
    id: &'static str,
    /// Without the command.
    manifest: &'static str,
    /// Gets a folder for its state, because it is ended whenever it is not needed.
    create: fn(&Path) -> Provider,
}

const SAMPLES: &[Sample] = &[home::SAMPLE, tiles::SAMPLE, cards::SAMPLE];

pub(crate) struct Samples;

impl Module for Samples {
    fn configure(&self, binder: &mut Binder) {
        cards::make_default(binder);
        for Sample { id, manifest, create } in SAMPLES {
            binder.contribute_with(id, move |inject| {
                let folder = inject.get::<StateDir>().0.clone().unwrap_or_else(env::temp_dir);
                let folder = std::path::absolute(&folder).unwrap_or(folder);
                // The link leads to this program even after it has been replaced on disk.
                let command = json!(["/proc/self/exe", ARGUMENT, id, folder.to_string_lossy()]);
                InProcess::new(format!("command = {command}\n{manifest}"), move || create(&folder))
            });
        }
    }
}

/// Serves a sample, if that is what this process was started for.
pub(crate) fn serve_if_asked() -> Option<io::Result<()>> {
    let mut arguments = env::args_os().skip(1);
    let (_, id) = (arguments.next().filter(|it| it == ARGUMENT)?, arguments.next()?);
    let sample = SAMPLES.iter().find(|sample| id == sample.id)?;
    Some((sample.create)(&PathBuf::from(arguments.next()?)).run())
}
