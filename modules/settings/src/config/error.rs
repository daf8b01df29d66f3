//! Turns a mistake in TOML into a message with file, line, key and the nearest valid name.

use serde::de::DeserializeOwned;
use sysui_core::text::{FileError, lookalike, printable, shorten, unknown_name};
use toml::{
    Spanned,
    de::{DeTable, DeValue, ValueDeserializer},
};

/// A mistake in a config or a manifest.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct ConfigError(pub(super) String);

impl From<FileError> for ConfigError {
    fn from(error: FileError) -> Self {
        Self(error.to_string())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub origin: &'a str,
    pub text: &'a str,
    /// Whether the text is a string in a program, and `origin` the place of that.
    pub is_in_code: bool,
}

impl<'a> Source<'a> {
    pub fn parse(self) -> Result<Spanned<DeTable<'a>>, ConfigError> {
        DeTable::parse(self.text).map_err(|error| {
            let cause = self.lookalike(&error).unwrap_or_else(|| error.message().to_owned());
            self.error(start_of(&error), cause)
        })
    }

    /// What is at the error or, if a string is not closed, what was meant to close it.
    fn lookalike(self, error: &toml::de::Error) -> Option<String> {
        let span = error.span()?;
        let (before, after) = self.text.split_at_checked(span.start)?;
        if error.message().contains("string, expected") {
            let line = before.rsplit('\n').next()?;
            return line.chars().rev().filter(|it| !it.is_whitespace()).find_map(lookalike);
        }
        after.char_indices().take_while(|(at, _)| *at <= span.len()).find_map(|it| lookalike(it.1))
    }

    pub fn deserialize<T: DeserializeOwned>(
        self,
        section: &str,
        value: Spanned<DeValue>,
    ) -> Result<T, ConfigError> {
        serde_path_to_error::deserialize(ValueDeserializer::from(value)).map_err(|error| {
            let key = format!("{section}.{}", error.path());
            let message = with_nearest_name(error.inner().message());
            let message = match key.trim_matches('.') {
                "" => message,
                key => format!("`{key}`: {message}"),
            };
            self.error(start_of(error.inner()), message)
        })
    }

    /// The message, under the position of the byte `offset` and over the line that holds it.
    pub fn error(self, offset: usize, message: String) -> ConfigError {
        let before = self.text.get(..offset).unwrap_or(self.text);
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        let (line, column) =
            (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1);
        let excerpt = self.text[line_start..].lines().next().unwrap_or_default();
        let [message, excerpt] =
            [(&*message, 500), (excerpt, 120)].map(|(it, most)| printable(&shorten(it, most)));
        let place = match self.is_in_code {
            true => format!("{}: in line {line} of these `config_defaults`", self.origin),
            false => format!("{}:{line}:{column}", self.origin),
        };
        ConfigError(format!("{place}: {message}\n{line:5} | {excerpt}"))
    }
}

fn start_of(error: &toml::de::Error) -> usize {
    error.span().map_or(0, |span| span.start)
}

/// Rewrites serde's "unknown field `x`, expected one of `a`, `b`", and the same for a variant.
fn with_nearest_name(message: &str) -> String {
    let kinds = [("unknown field `", "key"), ("unknown variant `", "value")];
    let unknown = kinds.iter().find_map(|(prefix, kind)| {
        let (wrong, expected) = message.strip_prefix(prefix)?.rsplit_once("`, expected")?;
        Some(unknown_name(kind, wrong, expected.split('`').skip(1).step_by(2)))
    });
    unknown.unwrap_or_else(|| message.to_owned())
}
