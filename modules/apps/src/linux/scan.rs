//! Finds every desktop entry.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use sysui_core::StartError;
use sysui_platform::{is_installed, places_of_program};

use super::{desktop_entry::Reader, key_file};
use crate::device::Scan;

/// A link may lead in a circle.
const DEEPEST: usize = 4;

/// Of two entries with one id, only the one in the earlier data folder counts.
pub(super) fn scan(data_folders: &[PathBuf], reader: &Reader) -> Scan {
    let mut listing = Listing::default();
    for data in data_folders {
        listing.add(&data.join("applications"), "", 0);
    }
    let mut scan = Scan { watched: listing.folders, ..Scan::default() };
    for (id, path) in listing.entries {
        if let Err(cause) = add_app(&mut scan, &id, &path, reader) {
            scan.broken.push(format!("{}: {cause}", path.display()));
        }
    }
    scan.watched.sort();
    scan
}

fn add_app(scan: &mut Scan, id: &str, path: &Path, reader: &Reader) -> Result<(), StartError> {
    let Some(entry) = reader.parse(id, path, &key_file::read(path)?)? else { return Ok(()) };
    match entry.try_exec.filter(|program| !is_installed(program)) {
        Some(missing) => scan.watched.extend(places_of_program(&missing)),
        None => scan.apps.push(entry.app),
    }
    Ok(())
}

#[derive(Default)]
struct Listing {
    folders: Vec<PathBuf>,
    entries: BTreeMap<String, PathBuf>,
}

impl Listing {
    /// The id of `vendor/app.desktop` is `vendor-app`.
    fn add(&mut self, folder: &Path, prefix: &str, depth: usize) {
        self.folders.push(folder.to_owned());
        for file in folder.read_dir().into_iter().flatten().flatten() {
            let name = format!("{prefix}{}", file.file_name().to_string_lossy());
            if let Some(id) = name.strip_suffix(".desktop") {
                self.entries.entry(id.to_owned()).or_insert_with(|| file.path());
            } else if depth < DEEPEST && file.path().is_dir() {
                self.add(&file.path(), &format!("{name}-"), depth + 1);
            }
        }
    }
}
