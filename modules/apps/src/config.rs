//! The config section `[apps]`.

use serde::Deserialize;
use sysui_settings::ConfigSection;

use crate::App;

/// Which apps the home screen offers, and how they look and start.
#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct AppsConfig {
    only: Option<Vec<String>>,
    first: Vec<String>,
    hide: Vec<String>,
    pub(crate) icon_theme: String,
    /// The command of an app with `Terminal=true` is put after this.
    pub terminal: Vec<String>,
}

impl Default for AppsConfig {
    fn default() -> Self {
        Self {
            only: None,
            first: Vec::new(),
            hide: Vec::new(),
            icon_theme: "Adwaita".to_owned(),
            terminal: ["x-terminal-emulator", "-e"].map(String::from).into(),
        }
    }
}

impl ConfigSection for AppsConfig {
    const NAME: &'static str = "apps";
}

impl AppsConfig {
    /// The apps that are offered: those that the config names, in its order, and then the rest.
    pub fn choose(&self, installed: &[App]) -> Vec<App> {
        let only = self.only.as_deref();
        let is_offered = |app: &&App| {
            app.details.is_listed
                && place_in(&self.hide, app).is_none()
                && only.is_none_or(|only| place_in(only, app).is_some())
        };
        let mut offered: Vec<_> = installed.iter().filter(is_offered).cloned().collect();
        offered.sort_by_cached_key(|app| {
            [&self.first, only.unwrap_or_default()]
                .map(|ids| place_in(ids, app).unwrap_or(usize::MAX))
        });
        offered
    }

    /// The ids that it would show, and that no installed app has.
    pub(crate) fn unknown_ids<'a>(&'a self, installed: &[App]) -> Vec<&'a String> {
        let named = self.first.iter().chain(self.only.iter().flatten());
        named.filter(|id| !installed.iter().any(|app| names(id, app))).collect()
    }
}

fn place_in(ids: &[String], app: &App) -> Option<usize> {
    ids.iter().position(|id| names(id, app))
}

/// Some ids, such as Telegram's, themselves end in `.desktop`.
fn names(id: &str, app: &App) -> bool {
    id == app.id || id.strip_suffix(".desktop") == Some(&app.id)
}
