//! Messages in one language, with English behind them.

use std::{
    borrow::Cow,
    collections::HashSet,
    sync::{Arc, OnceLock},
};

use fluent_bundle::{FluentArgs, FluentResource, FluentValue, concurrent::FluentBundle};
use sysui_core::text::{WarnOnce, nearest};
use unic_langid::{CharacterDirection, LanguageIdentifier};

use crate::{number, words::id_at};

/// English with longer words, to try layouts with.
const PSEUDO_LANGUAGE: &str = "en-XA";

/// The shell's messages in one language. Cheap to clone.
#[derive(Clone, Default)]
pub struct Catalogue(Arc<Messages>);

#[derive(Default)]
struct Messages {
    /// The most specific language first.
    bundles: Vec<FluentBundle<Arc<FluentResource>>>,
    files: Vec<Arc<FluentResource>>,
    is_right_to_left: bool,
    mistakes: WarnOnce,
    /// The text of each message that has no placeholder. Only `ui check` needs it.
    texts: OnceLock<HashSet<String>>,
}

/// A value for a `{ $placeholder }` in a message: text or a number.
pub struct Argument<'a>(FluentValue<'a>);

impl<'a> From<&'a str> for Argument<'a> {
    fn from(text: &'a str) -> Self {
        Self(sysui_core::text::close_isolates(text).into())
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl From<$number> for Argument<'_> {
            fn from(number: $number) -> Self {
                Self(number.into())
            }
        }
    )*};
}
numbers!(u8, u32, u64, usize, i32, i64, f32, f64);

impl Catalogue {
    /// `languages` holds the parsed files of each language, the most specific language first.
    pub(crate) fn new(
        locale: &LanguageIdentifier,
        languages: impl Iterator<Item = (LanguageIdentifier, Vec<FluentResource>)>,
    ) -> Self {
        let is_right_to_left = locale.character_direction() == CharacterDirection::RTL;
        let mut messages = Messages { is_right_to_left, ..Messages::default() };
        for (language, files) in languages {
            let mut bundle = FluentBundle::new_concurrent(vec![language]);
            // The marks would end up in JSON and terminals.
            bundle.set_use_isolating(false);
            bundle.set_formatter(Some(number::formatter(locale)));
            bundle.add_builtins().ok();
            if *locale == PSEUDO_LANGUAGE {
                bundle.set_transform(Some(lengthen));
            }
            for file in files.into_iter().map(Arc::new) {
                bundle.add_resource_overriding(file.clone());
                messages.files.push(file);
            }
            messages.bundles.push(bundle);
        }
        Self(Arc::new(messages))
    }

    /// Whether the user's language is written from right to left, as Arabic and Hebrew are.
    pub fn is_right_to_left(&self) -> bool {
        self.0.is_right_to_left
    }

    /// Whether this is the whole text of a message that has no placeholder.
    #[doc(hidden)]
    pub fn has_text(&self, text: &str) -> bool {
        let texts = self.0.texts.get_or_init(|| {
            let lines = self.0.files.iter().flat_map(|file| file.source().lines());
            lines
                .filter_map(id_at)
                .filter_map(|id| self.look_up(id, &FluentArgs::new()).ok())
                .collect()
        });
        texts.contains(text)
    }

    /// The message `id`. One that no language has comes back as the id itself, with a warning in the log.
    pub fn text(&self, id: &str) -> String {
        self.format(id, [])
    }

    /// The message `id` with its placeholders filled in.
    pub fn format<const N: usize>(&self, id: &str, arguments: [(&str, Argument<'_>); N]) -> String {
        let arguments: FluentArgs =
            arguments.into_iter().map(|(name, value)| (name, value.0)).collect();
        self.look_up(id, &arguments).unwrap_or_else(|fault| {
            // A catalogue has no language until its service has started.
            if !self.0.bundles.is_empty() {
                self.0.mistakes.warn(id, || fault.unwrap_or_else(|| self.unknown(id)));
            }
            id.to_owned()
        })
    }

    /// The error says what is wrong with the message, if some language has it.
    fn look_up(&self, id: &str, arguments: &FluentArgs) -> Result<String, Option<String>> {
        let mut fault = None;
        for bundle in &self.0.bundles {
            let Some(pattern) = bundle.get_message(id).and_then(|it| it.value()) else { continue };
            let mut errors = Vec::new();
            let text = bundle.format_pattern(pattern, Some(arguments), &mut errors);
            match errors.first() {
                None => return Ok(text.into_owned()),
                Some(error) => fault = Some(format!("the message `{id}`: {error}")),
            }
        }
        Err(fault)
    }

    fn unknown(&self, id: &str) -> String {
        let ids = self.0.files.iter().flat_map(|file| file.source().lines()).filter_map(id_at);
        let hint = nearest(id, ids).map(|near| format!(", or did you mean `{near}`?"));
        format!(
            "unknown message `{id}`; contribute a `Translation` that has it{}",
            hint.unwrap_or_default()
        )
    }
}

/// Makes each word 40% longer, by saying its start again.
fn lengthen(text: &str) -> Cow<'_, str> {
    let longer = |piece: &str| {
        let word = piece.trim_end_matches(|letter: char| !letter.is_alphabetic());
        let echo: String = word.chars().take((word.chars().count() * 2).div_ceil(5)).collect();
        format!("{word}{}{}", echo.to_lowercase(), &piece[word.len()..])
    };
    text.split_inclusive(|letter: char| !letter.is_alphabetic())
        .map(longer)
        .collect::<String>()
        .into()
}

/// The messages that parse, and a line of explanation for each that does not.
pub(crate) fn parse(origin: &str, source: String) -> (FluentResource, Vec<String>) {
    match FluentResource::try_new(source) {
        Ok(resource) => (resource, Vec::new()),
        Err((resource, errors)) => {
            let line_of = |offset| {
                resource.source().bytes().take(offset).filter(|&it| it == b'\n').count() + 1
            };
            let problems = errors
                .iter()
                .map(|error| format!("{origin}:{}: {error}", line_of(error.pos.start)));
            let problems = problems.collect();
            (resource, problems)
        }
    }
}
