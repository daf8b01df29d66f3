//! Messages in one language, with English behind them.

use std::sync::Arc;

use fluent_bundle::{FluentArgs, FluentResource, FluentValue, concurrent::FluentBundle};
use unic_langid::LanguageIdentifier;

/// The shell's messages in one language. Cheap to clone.
#[derive(Clone, Default)]
pub struct Catalogue {
    /// The most specific language first.
    bundles: Arc<[FluentBundle<FluentResource>]>,
}

/// A value for a `{ $placeholder }` in a message: text or a whole number.
pub struct Argument<'a>(FluentValue<'a>);

impl<'a> From<&'a str> for Argument<'a> {
    fn from(text: &'a str) -> Self {
        Self(text.into())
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
numbers!(u8, u32, u64, usize, i32, i64);

impl Catalogue {
    /// `languages` holds the parsed files of each language, the most specific language first.
    pub(crate) fn new(
        languages: impl Iterator<Item = (LanguageIdentifier, Vec<FluentResource>)>,
    ) -> Self {
        let bundle = |(language, resources): (_, Vec<_>)| {
            let mut bundle = FluentBundle::new_concurrent(vec![language]);
            // The marks would end up in JSON and terminals.
            bundle.set_use_isolating(false);
            resources.into_iter().for_each(|resource| bundle.add_resource_overriding(resource));
            bundle
        };
        Self { bundles: languages.map(bundle).collect() }
    }

    /// The message `id`. One that no language has comes back as the id itself.
    pub fn text(&self, id: &str) -> String {
        self.format(id, [])
    }

    /// The message `id` with its placeholders filled in.
    pub fn format<const N: usize>(&self, id: &str, arguments: [(&str, Argument<'_>); N]) -> String {
        let arguments: FluentArgs =
            arguments.into_iter().map(|(name, value)| (name, value.0)).collect();
        let formatted = self.bundles.iter().find_map(|bundle| {
            let pattern = bundle.get_message(id)?.value()?;
            let mut errors = Vec::new();
            let text = bundle.format_pattern(pattern, Some(&arguments), &mut errors);
            errors.is_empty().then(|| text.into_owned())
        });
        formatted.unwrap_or_else(|| id.to_owned())
    }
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
