//! Reads every manifest there is.

use std::{
    collections::BTreeMap,
    fs,
    io::{self, ErrorKind},
    path::{Path, PathBuf},
    sync::Arc,
};

use sysui_core::Members;
use sysui_settings::Config;

use crate::{
    DefaultFolders, InProcess,
    config::ProvidersConfig,
    kind::KindReader,
    link::Link,
    manifest::Manifest,
    source::Source,
    stamp::{Stamp, stamp},
};

const MOST_MANIFESTS: usize = 256;

pub(crate) struct Scanner {
    pub config: Arc<Config<ProvidersConfig>>,
    pub default_folders: Arc<DefaultFolders>,
    pub kinds: Vec<(String, Arc<KindReader>)>,
    pub contributed: Arc<Members<InProcess>>,
}

/// One manifest, or a folder that cannot be read.
#[derive(Clone, PartialEq)]
pub(crate) struct Entry {
    stamp: Option<Stamp>,
    pub link: Result<Arc<Link>, String>,
}

impl Entry {
    fn is_current(&self, manifest: Option<Stamp>) -> bool {
        self.stamp == manifest && self.link.iter().all(|link| link.manifest.icons.are_current())
    }
}

/// By the provider's id.
pub(crate) type Entries = BTreeMap<String, Entry>;

impl Scanner {
    pub fn folders(&self) -> Vec<PathBuf> {
        let folders = self.config.get().folders.unwrap_or_else(|| self.default_folders.0.clone());
        folders.into_iter().filter_map(|folder| std::path::absolute(folder).ok()).collect()
    }

    /// The folders, the manifests in them that are links to elsewhere, and the icons.
    pub fn watched(&self, known: &Entries) -> Vec<PathBuf> {
        let folders = self.folders();
        let manifests = folders.iter().flat_map(|folder| manifests_in(folder).unwrap_or_default());
        let links: Vec<_> = manifests.filter(|path| path.is_symlink()).collect();
        let providers = known.values().flat_map(|entry| &entry.link);
        let icons = providers.flat_map(|link| link.manifest.icons.files()).collect();
        [folders, links, icons].concat()
    }

    pub fn read(&self, id: &str, source: &Source) -> Result<Arc<Link>, String> {
        Ok(Link::new(Manifest::read(id, source, &self.kinds)?, self.config.clone()))
    }

    /// What there is now. A manifest that has not changed keeps its entry from `known`.
    pub fn scan(&self, known: &Entries) -> Entries {
        let mut entries = Entries::new();
        let mut add = |id: String, stamp, source: Result<Source, String>| {
            let unchanged = known.get(&id).filter(|it| it.is_current(stamp) && source.is_ok());
            let read = |id: &String| Entry {
                stamp,
                link: source.and_then(|source| self.read(id, &source)),
            };
            entries
                .entry(id)
                .or_insert_with_key(|id| unchanged.cloned().unwrap_or_else(|| read(id)));
        };
        for folder in self.folders() {
            let paths = manifests_in(&folder).unwrap_or_else(|error| {
                if error.kind() != ErrorKind::NotFound {
                    let folder = folder.display().to_string();
                    add(folder.clone(), None, Err(format!("{folder}: {error}")));
                }
                Vec::new()
            });
            for path in paths {
                let id = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
                match stamp(&path) {
                    Ok(stamp) => add(id, Some(stamp), Ok(Source::File(path))),
                    Err(error) => add(id, None, Err(format!("{}: {error}", path.display()))),
                }
            }
        }
        for (id, provider) in self.contributed.all() {
            add(id.to_owned(), None, Ok(Source::Contributed(provider.clone())));
        }
        entries
    }
}

fn manifests_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder)?.flatten();
    let shown = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let is_toml =
        |path: &PathBuf| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("toml"));
    let paths: Vec<_> =
        shown.map(|entry| entry.path()).filter(is_toml).take(MOST_MANIFESTS + 1).collect();
    if paths.len() > MOST_MANIFESTS {
        return Err(io::Error::other(format!(
            "the folder has more than {MOST_MANIFESTS} manifests"
        )));
    }
    Ok(paths)
}
