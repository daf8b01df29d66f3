//! Finds an icon's file by its name.

use std::{
    collections::BTreeSet,
    env,
    path::{Path, PathBuf},
};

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
        let in_home = env::home_dir().map(|home| home.join(".icons"));
        let in_data = data_folders.iter().map(|data| data.join("icons"));
        let roots: Vec<_> = in_home.into_iter().chain(in_data).collect();
        let mut themes = Vec::new();
        add_lineage(&name, &roots, &mut themes);
        themes.push(Theme::read(FALLBACK, &roots));
        let mut folders = Vec::new();
        for (rank, theme) in themes.iter().enumerate() {
            folders.extend(roots.iter().flat_map(|root| theme.folders(root, rank)));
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

struct Theme {
    name: String,
    /// The text of its `index.theme`, or nothing.
    index: String,
}

impl Theme {
    fn read(name: &str, roots: &[PathBuf]) -> Self {
        let read = |root: &PathBuf| key_file::read(&root.join(name).join("index.theme")).ok();
        Self { name: name.to_owned(), index: roots.iter().find_map(read).unwrap_or_default() }
    }

    fn list(&self, key: &str) -> Vec<&str> {
        let header = Group::find(&self.index, "[Icon Theme]");
        header.map(|header| header.list(key, ',')).unwrap_or_default()
    }

    fn folders(&self, root: &Path, rank: usize) -> Vec<Folder> {
        let base = root.join(&self.name);
        if !base.is_dir() {
            return Vec::new();
        }
        let listed = [self.list("Directories"), self.list("ScaledDirectories")].concat();
        let listed =
            listed.into_iter().map(|name| base.join(name)).filter(|path| has_content(path));
        // An app may bring a size that the index does not list, or a theme with no index.
        let found = subfolders(&base).into_iter().flat_map(|group| subfolders(&group));
        let folder = |path: PathBuf| {
            let name = path.strip_prefix(&base).unwrap_or(&path);
            let entry = Group::find(&self.index, &format!("[{}]", name.display()));
            Folder { side: entry.map_or_else(|| side_of(name), stated_side), rank, path }
        };
        listed.chain(found).collect::<BTreeSet<_>>().into_iter().map(folder).collect()
    }
}

/// Adds a theme, and after it each of its parents with all of theirs.
fn add_lineage(name: &str, roots: &[PathBuf], themes: &mut Vec<Theme>) {
    let is_known = name == FALLBACK || themes.iter().any(|known| known.name == name);
    if is_known || themes.len() == MOST_THEMES {
        return;
    }
    let theme = Theme::read(name, roots);
    let parents: Vec<_> = theme.list("Inherits").into_iter().map(String::from).collect();
    themes.push(theme);
    parents.iter().for_each(|parent| add_lineage(parent, roots, themes));
}

fn stated_side(entry: Group) -> Option<u32> {
    let number = |key| entry.text(key)?.parse::<u32>().ok();
    let side = number("Size")?.checked_mul(number("Scale").unwrap_or(1));
    side.filter(|_| entry.text("Type").as_deref() != Some("Scalable"))
}

fn has_content(folder: &Path) -> bool {
    folder.read_dir().is_ok_and(|mut content| content.next().is_some())
}

/// Those that are not empty.
fn subfolders(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    paths.filter(|path| has_content(path)).collect()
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
