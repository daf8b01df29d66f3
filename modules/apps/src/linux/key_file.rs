//! The format of desktop entries and of an icon theme's index.

use std::{collections::HashMap, io, path::Path};

use sysui_core::text::decode;
use sysui_platform::read_regular_file;

const LARGEST_FILE: u64 = 1 << 20;

pub(super) fn read(path: &Path) -> io::Result<String> {
    let bytes = read_regular_file(path, LARGEST_FILE)?;
    // One translation in an old code page need not cost the rest.
    Ok(decode(&bytes).unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into_owned()))
}

/// The keys of one group, with their values as they are written.
pub(super) struct Group<'a>(HashMap<&'a str, &'a str>);

impl<'a> Group<'a> {
    pub fn find(text: &'a str, header: &str) -> Option<Self> {
        let mut lines = text.lines().map(str::trim);
        lines.find(|line| *line == header)?;
        let own = lines.take_while(|line| !line.starts_with('['));
        let pairs =
            own.filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once('='));
        Some(Self(pairs.map(|(key, value)| (key.trim_end(), value.trim_start())).collect()))
    }

    /// `None` if it is absent or empty.
    pub fn text(&self, key: &str) -> Option<String> {
        self.0.get(key).filter(|value| !value.is_empty()).map(|value| unescape(value))
    }

    pub fn is(&self, key: &str) -> bool {
        self.0.get(key).is_some_and(|value| *value == "1" || value.eq_ignore_ascii_case("true"))
    }

    pub fn list(&self, key: &str, separator: char) -> Vec<&'a str> {
        let items = self.0.get(key).into_iter().flat_map(|value| value.split(separator));
        items.map(str::trim).filter(|item| !item.is_empty()).collect()
    }
}

fn unescape(value: &str) -> String {
    let mut text = String::with_capacity(value.len());
    let mut characters = value.chars();
    while let Some(character) = characters.next() {
        if character != '\\' {
            text.push(character);
            continue;
        }
        match characters.next() {
            Some('s') => text.push(' '),
            Some('n') => text.push('\n'),
            Some('t') => text.push('\t'),
            Some('r') => text.push('\r'),
            Some('\\') | None => text.push('\\'),
            Some(other) => text.extend(['\\', other]),
        }
    }
    text
}
