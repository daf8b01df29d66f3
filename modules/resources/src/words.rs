//! The messages of the built-in parts, in each language that ships.

use std::{panic::Location, sync::Arc};

use sysui_core::Binder;

/// The Fluent text of one built-in part, by language. Make it with [`words!`](crate::words).
#[derive(Clone, Copy)]
pub struct Words(pub &'static [(&'static str, &'static str)]);

/// The [`Words`] in the `locales` folder of the calling crate.
#[macro_export]
macro_rules! words {
    () => { $crate::words!("ar", "de", "en", "es", "fr", "ja", "zh") };
    ($($tag:literal),+) => {
        $crate::Words(&[$(
            ($tag, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/locales/", $tag, ".ftl")))
        ),+])
    };
}

/// Lets a built-in module bring its messages.
pub trait WordsBinder {
    /// Adds them to the catalogue. Adding them twice is harmless.
    fn words(&mut self, words: Words);
}

impl WordsBinder for Binder {
    #[track_caller]
    fn words(&mut self, words: Words) {
        self.contribute_with(&Location::caller().to_string(), move |_| Arc::new(words));
    }
}

/// The id of the message that this line of Fluent begins.
pub(crate) fn id_at(line: &str) -> Option<&str> {
    let (id, _) = line.split_once('=').filter(|_| line.starts_with(char::is_alphabetic))?;
    Some(id.trim())
}

/// The text without the messages that have these ids.
pub(crate) fn without(text: &str, ids: &[&str]) -> String {
    let mut is_kept = true;
    let keep = |line: &&str| {
        is_kept = id_at(line).map_or(is_kept, |id| !ids.contains(&id));
        is_kept
    };
    text.split_inclusive('\n').filter(keep).collect()
}
