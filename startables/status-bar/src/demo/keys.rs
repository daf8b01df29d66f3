//! The `KEY=VALUE` words of a demo command.

use std::collections::BTreeMap;

use sysui_core::text::{shorten, unknown_name};

pub(crate) struct Keys<'a>(BTreeMap<&'a str, &'a str>);

impl<'a> Keys<'a> {
    pub fn new(words: &'a [String]) -> Result<Self, String> {
        let pair = |word: &'a String| {
            word.split_once('=').ok_or_else(|| format!("`{}` is not KEY=VALUE", shorten(word, 100)))
        };
        words.iter().map(pair).collect::<Result<_, _>>().map(Self)
    }

    /// Refuses any other key.
    pub fn allow(&self, known: impl IntoIterator<Item = &'static str>) -> Result<(), String> {
        let known: Vec<_> = known.into_iter().collect();
        let stray = self.0.keys().find(|key| !known.contains(key));
        stray.map_or(Ok(()), |key| Err(unknown_name("key", key, known)))
    }

    pub fn get(&self, key: &str) -> Option<&'a str> {
        self.0.get(key).copied()
    }

    /// `show` is on, and any other value is off.
    pub fn shows(&self, key: &str) -> Option<bool> {
        self.get(key).map(|value| value == "show")
    }

    pub fn parse<T>(
        &self,
        key: &str,
        expected: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<Option<T>, String> {
        let wrong = |value| format!("`{key}` takes {expected}, not `{}`", shorten(value, 100));
        self.get(key).map(|value| parse(value).ok_or_else(|| wrong(value))).transpose()
    }

    pub fn flag(&self, key: &str) -> Result<Option<bool>, String> {
        self.parse(key, "true or false", |it| it.to_lowercase().parse().ok())
    }

    /// `level`, brought within `0..=highest`.
    pub fn level(&self, highest: u8) -> Result<Option<u8>, String> {
        let clamp = |it: &str| it.parse::<i64>().ok()?.clamp(0, highest.into()).try_into().ok();
        self.parse("level", &format!("a number from 0 to {highest}"), clamp)
    }
}
