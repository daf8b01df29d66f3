//! One installed app.

use std::path::PathBuf;

use serde::Serialize;

/// An app that is installed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct App {
    /// The file name of its desktop entry, without `.desktop`.
    pub id: String,
    /// In the user's language.
    pub name: String,
    #[serde(skip)]
    pub(crate) details: Details,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Details {
    pub command: Vec<String>,
    pub folder: Option<PathBuf>,
    pub needs_terminal: bool,
    /// False for one that wants no place on the home screen.
    pub is_listed: bool,
    pub icon: IconSource,
    /// What its windows call themselves, if not by its id.
    pub window_class: Option<String>,
    /// What a search looks through, in lower case.
    pub terms: String,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) enum IconSource {
    #[default]
    None,
    /// A name in the icon theme, or a path.
    #[cfg_attr(not(feature = "linux"), expect(dead_code, reason = "only desktop entries name one"))]
    File(String),
    Glyph(&'static str),
}

#[doc(hidden)]
impl App {
    /// The program and its arguments. One that has no window of its own is put after `terminal`.
    pub fn command(&self, terminal: &[String]) -> Vec<String> {
        let terminal = if self.details.needs_terminal { terminal } else { &[] };
        [terminal, &self.details.command].concat()
    }

    /// Its working directory.
    pub fn folder(&self) -> Option<PathBuf> {
        self.details.folder.clone()
    }

    /// Whether each of the words, which are in lower case, is in its names or keywords.
    pub fn matches(&self, words: &[&str]) -> bool {
        words.iter().all(|word| self.details.terms.contains(word))
    }
}

impl App {
    /// How sure it is that a window with this `app_id` is the app's: 0 is the surest.
    pub(crate) fn claim_to(&self, app_id: &str) -> Option<usize> {
        let names = [
            Some(self.id.as_str()),
            self.details.window_class.as_deref(),
            self.id.rsplit('.').next(),
            self.program().filter(|_| self.details.command.len() == 1),
        ];
        names
            .into_iter()
            .position(|name| name.is_some_and(|name| name.eq_ignore_ascii_case(app_id)))
    }

    /// Whether it shows in a window of another app, as `foot -e htop` does.
    pub(crate) fn borrows(&self, app_id: &str) -> bool {
        self.details.needs_terminal || self.program() == Some(app_id)
    }

    fn program(&self) -> Option<&str> {
        self.details.command.first()?.rsplit('/').next()
    }
}
