//! Finds an icon's file by its name.

use std::path::{Path, PathBuf};

use super::key_file::{self, Group};

/// Where apps put their own icons. Every theme falls back on it.
const FALLBACK: &str = "hicolor";
const MOST_THEMES: usize = 16;

/// The folders of a theme and of those that it inherits from.
pub(super) struct IconTheme {
    pub name: String,
    folders: Vec<Folder>,
}

struct Folder {
    path: PathBuf,
    /// How far its theme is from the chosen one.
    rank: usize,
    /// The side of its icons in pixels, or `None` if they can have any.
    side: Option<u32>,
}

impl IconTheme {
    pub fn read(name: String, data_folders: &[PathBuf]) -> Self {
        let roots: Vec<_> = data_folders.iter().map(|data| data.join("icons")).collect();
        let themes = lineage(&name, &roots);
        let mut folders = Vec::new();
        for (rank, theme) in themes.iter().enumerate() {
            // An app may bring a size that the index does not list, or a theme with no index.
            let groups = roots.iter().flat_map(|root| subfolders(&root.join(theme)));
            let paths = groups.flat_map(|group| subfolders(&group));
            folders.extend(paths.map(|path| Folder { side: side_of(&path), rank, path }));
        }
        let pixmaps = data_folders.iter().map(|data| data.join("pixmaps"));
        let unthemed = roots.iter().cloned().chain(pixmaps);
        folders.extend(unthemed.map(|path| Folder { path, rank: themes.len(), side: None }));
        Self { name, folders }
    }

    /// `name` may also be a path.
    pub fn find(&self, name: &str, side: u32) -> Option<PathBuf> {
        if name.starts_with('/') {
            return Some(name.into());
        }
        let stem = [".png", ".svg", ".xpm"].into_iter().find_map(|end| name.strip_suffix(end));
        let files = ["png", "svg"].map(|extension| format!("{}.{extension}", stem.unwrap_or(name)));
        let mut folders: Vec<_> = self.folders.iter().collect();
        // A picture that is large enough is the quickest, then a drawing, and one too small looks worst.
        folders.sort_by_key(|folder| match folder.side {
            Some(own) if own >= side => (folder.rank, 0, own),
            None => (folder.rank, 1, 0),
            Some(own) => (folder.rank, 2, side - own),
        });
        let candidates = |folder: &Folder| files.each_ref().map(|file| folder.path.join(file));
        folders.into_iter().flat_map(candidates).find(|path| path.is_file())
    }
}

/// The theme, what it inherits from, and last the fallback.
fn lineage(name: &str, roots: &[PathBuf]) -> Vec<String> {
    let mut themes = vec![name.to_owned()];
    for at in 0..MOST_THEMES {
        let Some(theme) = themes.get(at) else { break };
        let read = |root: &PathBuf| key_file::read(&root.join(theme).join("index.theme")).ok();
        let index = roots.iter().find_map(read).unwrap_or_default();
        let parents = Group::find(&index, "[Icon Theme]").map(|group| group.list("Inherits", ','));
        for parent in parents.unwrap_or_default() {
            if parent != FALLBACK && !themes.iter().any(|known| known == parent) {
                themes.push(parent.to_owned());
            }
        }
    }
    themes.push(FALLBACK.to_owned());
    themes
}

/// Those that are not empty.
fn subfolders(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    paths.filter(|path| path.read_dir().is_ok_and(|mut content| content.next().is_some())).collect()
}

/// Themes name their folders as `48x48/apps`, `48x48@2/apps` or `apps/48`.
fn side_of(folder: &Path) -> Option<u32> {
    folder.iter().rev().take(2).find_map(|name| {
        let name = name.to_str()?;
        let (size, scale) = name.split_once('@').unwrap_or((name, "1"));
        let side: u32 = size.split('x').next()?.parse().ok()?;
        side.checked_mul(scale.trim_end_matches('x').parse().ok()?)
    })
}
