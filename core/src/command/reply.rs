//! What a command answers.

use std::{error::Error, fmt};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::text::printable;

/// What [`Command::run`](super::Command::run) returns.
pub type CommandResult = Result<Reply, CommandError>;

/// A command's answer, once for people and once for `--json`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reply {
    /// For people. It has no final newline, and nothing is printed if it is empty.
    pub text: String,
    /// For programs.
    pub json: Value,
}

impl Reply {
    /// An answer with both forms.
    pub fn new(text: impl fmt::Display, json: impl Serialize) -> Self {
        let json = serde_json::to_value(json)
            .unwrap_or_else(|error| json!({ "error": error.to_string() }));
        Self { text: text.to_string(), json }
    }

    /// Success with nothing to say. Its JSON is `{"ok": true}`.
    pub fn done() -> Self {
        Self::new("", json!({ "ok": true }))
    }

    /// Text whose JSON is that text as a string.
    pub fn text(text: impl fmt::Display) -> Self {
        let text = text.to_string();
        Self::new(text.trim_end_matches('\n'), &text)
    }

    /// JSON, for people too.
    pub fn json(json: impl Serialize) -> Self {
        let Self { json, .. } = Self::new("", json);
        Self { text: format!("{json:#}"), json }
    }

    /// A list, for people as aligned columns with one row per item.
    pub fn table<T: Serialize, const N: usize>(
        items: &[T],
        row: impl Fn(&T) -> [String; N],
    ) -> Self {
        let rows: Vec<_> =
            items.iter().map(|item| row(item).map(|cell| printable(&cell))).collect();
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
        let widths: [usize; N] = std::array::from_fn(|column| width(column).unwrap_or(0).min(48));
        let line = |row: &[String; N]| {
            let cells: String =
                row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
            cells.trim_end().to_owned()
        };
        Self::new(rows.iter().map(line).collect::<Vec<_>>().join("\n"), items)
    }
}

/// Why a command did not do its work. `?` turns any error into one with exit code 1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct CommandError {
    message: String,
    exit_code: u8,
    json: Option<Box<Value>>,
}

impl CommandError {
    /// The command was refused or failed: exit code 1.
    pub fn failed(message: impl fmt::Display) -> Self {
        Self { message: message.to_string(), exit_code: 1, json: None }
    }

    /// The command was called wrongly: exit code 2.
    pub fn usage(message: impl fmt::Display) -> Self {
        Self { message: message.to_string(), exit_code: 2, json: None }
    }

    /// The same error, with the place that it came from in front.
    pub fn within(self, place: impl fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// The same error, with something for `--json` to print, as a check has that finds problems.
    pub fn with_json(self, json: Value) -> Self {
        Self { json: Some(Box::new(json)), ..self }
    }

    /// What `--json` prints beside the message.
    pub fn json(&self) -> Option<&Value> {
        self.json.as_deref()
    }

    /// 1 or 2.
    pub fn exit_code(&self) -> u8 {
        self.exit_code
    }
}

impl fmt::Display for CommandError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl<E: Error> From<E> for CommandError {
    fn from(error: E) -> Self {
        Self::failed(error)
    }
}
