//! What one desktop entry says.

use std::path::{Path, PathBuf};

use sysui_core::text::{is_active, shorten};

use super::{
    exec::{self, Fields},
    key_file::Group,
};
use crate::{
    App,
    app::{Details, IconSource},
};

const LONGEST_NAME: usize = 100;
const LONGEST_TERMS: usize = 500;

/// Reads entries for one language and one desktop.
pub(super) struct Reader {
    /// What follows a translated key, the best first, such as `[de_AT]`, `[de]` and nothing.
    suffixes: Vec<String>,
    desktops: Vec<String>,
}

pub(super) struct Entry {
    pub app: App,
    /// The program without which it does not count as installed.
    pub try_exec: Option<String>,
}

impl Reader {
    /// `locale` is a tag or a Unix name. `desktops` is as in `XDG_CURRENT_DESKTOP`.
    pub fn new(locale: &str, desktops: &str) -> Self {
        Self {
            suffixes: suffixes(locale),
            desktops: desktops.split(':').map(String::from).collect(),
        }
    }

    /// `None` for an entry that is hidden, or is not an app's.
    pub fn parse(&self, id: &str, path: &Path, text: &str) -> Result<Option<Entry>, &'static str> {
        let group = Group::find(text, "[Desktop Entry]").ok_or("it has no [Desktop Entry]")?;
        if group.is("Hidden") || group.text("Type").ok_or("it has no Type")? != "Application" {
            return Ok(None);
        }
        let name = self.translated(&group, "Name").ok_or("it has no Name")?;
        let name = shorten(&name.replace(is_active, " "), LONGEST_NAME).into_owned();
        let icon = self.translated(&group, "Icon");
        let is_listed = !group.is("NoDisplay") && self.is_for_this_desktop(&group);
        let fields = Fields { name: &name, icon: icon.as_deref(), file: &path.to_string_lossy() };
        let command = match group.text("Exec") {
            Some(exec) => exec::command(&exec, &fields)?,
            None if is_listed => return Err("it has no Exec"),
            None => Vec::new(),
        };
        let details = Details {
            command,
            folder: group.text("Path").map(PathBuf::from),
            needs_terminal: group.is("Terminal"),
            is_listed,
            icon: icon.map_or(IconSource::None, IconSource::File),
            window_class: group.text("StartupWMClass"),
            terms: self.terms(&group),
        };
        let app = App { id: id.to_owned(), name, details };
        Ok(Some(Entry { app, try_exec: group.text("TryExec") }))
    }

    fn translated(&self, group: &Group<'_>, key: &str) -> Option<String> {
        self.suffixes.iter().find_map(|suffix| group.text(&format!("{key}{suffix}")))
    }

    fn terms(&self, group: &Group<'_>) -> String {
        let translated = ["Name", "GenericName", "Keywords"].map(|key| self.translated(group, key));
        let terms: Vec<_> = translated.into_iter().chain([group.text("Name")]).flatten().collect();
        shorten(&terms.join(" "), LONGEST_TERMS).to_lowercase()
    }

    fn is_for_this_desktop(&self, group: &Group<'_>) -> bool {
        let is_this = |name: &&str| self.desktops.iter().any(|desktop| desktop == name);
        let only = group.list("OnlyShowIn", ';');
        (only.is_empty() || only.iter().any(is_this))
            && !group.list("NotShowIn", ';').iter().any(is_this)
    }
}

fn suffixes(locale: &str) -> Vec<String> {
    let (name, modifier) = locale.split_once('@').unwrap_or((locale, ""));
    let mut parts = name.split('.').next().unwrap_or(name).split(['-', '_']);
    let language = parts.next().unwrap_or_default().to_lowercase();
    let parts: Vec<_> = parts.map(str::to_uppercase).collect();
    let has_script = |script: &str| parts.iter().any(|part| part == script);
    // Desktop entries have no scripts, and stand in for them in these ways.
    let modifier = if has_script("LATN") { "latin" } else { modifier };
    let country = match parts.iter().find(|part| part.len() == 2) {
        Some(country) => country,
        None if has_script("HANT") => "TW",
        None if language == "zh" => "CN",
        None => "",
    };
    let names = [
        format!("{language}_{country}@{modifier}"),
        format!("{language}_{country}"),
        format!("{language}@{modifier}"),
        language,
    ];
    let is_whole = |name: &&String| !name.ends_with(['_', '@']) && !name.contains("_@");
    names.iter().filter(is_whole).map(|name| format!("[{name}]")).chain([String::new()]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_mix_of_the_formats_pieces_panics_or_lists_an_app_with_no_program() {
        let pieces: Vec<_> = "\n|\n|\nExec=|\nName=|\nName[de]=|\nIcon=|\nNoDisplay=true|[|]|=|#| |\\|\\s|\"|'|%|%i|%c|%U|%%|é|\0|;|x"
            .split('|')
            .collect();
        let mut random = fastrand::Rng::with_seed(1);
        let mut apps = 0;
        for _ in 0..50_000 {
            let mut noise = |most| -> String {
                (0..random.usize(..most)).map(|_| pieces[random.usize(..pieces.len())]).collect()
            };
            let text = format!("[Desktop Entry]\nType=Application\nName=N\nExec={}", noise(24));
            if let Ok(Some(entry)) = Reader::new(&noise(4), "").parse("id", Path::new("/"), &text) {
                assert!(!entry.app.details.is_listed || !entry.app.details.command.is_empty());
                assert!(!entry.app.name.contains(is_active), "{text:?}");
                apps += 1;
            }
        }
        assert!(apps > 10_000, "only {apps} were whole");
    }
}
