//! Keeps the catalogue in step with the user's language.

use std::{collections::BTreeSet, io::ErrorKind, ops::Deref, path::PathBuf, sync::Arc};

use async_trait::async_trait;
use serde::Deserialize;
use sysui_core::{
    CoreStartable, Injector, StartContext, StartError, SysUi, binding, text::read_file,
};
use sysui_settings::{Config, ConfigSection, LOCALE, Settings, language_tag};
use tokio::sync::watch;
use unic_langid::LanguageIdentifier;

use crate::{
    catalogue::{self, Catalogue},
    words::{self, Words},
};

const LARGEST_FILE: u64 = 1 << 20;

#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct TextConfig {
    /// Holds one file per language, such as `de.ftl`.
    folder: Option<PathBuf>,
}

impl ConfigSection for TextConfig {
    const NAME: &'static str = "text";
}

/// Fluent messages compiled into the program. Contribute one to add messages or a language.
pub struct Translation {
    language: &'static str,
    source: &'static str,
}

impl Translation {
    /// `source` is the text of a Fluent file for `language`, a tag such as `en` or `de`.
    pub fn new(language: &'static str, source: &'static str) -> Arc<Self> {
        Arc::new(Self { language, source })
    }
}

/// The [`Catalogue`] of the current user's language. It dereferences to a `watch` receiver.
pub struct Strings {
    sources: Arc<Sources>,
    sender: watch::Sender<Catalogue>,
    receiver: watch::Receiver<Catalogue>,
}

struct Sources {
    settings: Arc<Settings>,
    config: Arc<Config<TextConfig>>,
    words: Vec<(String, Arc<Words>)>,
    translations: Vec<(String, Arc<Translation>)>,
}

binding!(Strings = Strings::new, in SysUi);

impl Strings {
    fn new(inject: &Injector<SysUi>) -> Self {
        let sources = Sources {
            settings: inject.get(),
            config: inject.get(),
            words: inject.members(),
            translations: inject.members(),
        };
        let (sender, receiver) = watch::channel(Catalogue::default());
        Self { sources: Arc::new(sources), sender, receiver }
    }

    /// The catalogue as it is now.
    pub fn get(&self) -> Catalogue {
        self.receiver.borrow().clone()
    }

    /// The tags of the languages that there is text in.
    #[doc(hidden)]
    pub fn languages(&self) -> BTreeSet<String> {
        let folder = self.sources.config.get().folder;
        let files = folder.into_iter().flat_map(|folder| folder.read_dir()).flatten().flatten();
        let in_files = files
            .filter_map(|file| Some(file.file_name().to_str()?.strip_suffix(".ftl")?.to_owned()));
        let compiled = self.sources.translations.iter().map(|(_, text)| text.language.to_owned());
        let built_in = self.sources.words.iter().flat_map(|(_, words)| words.0);
        in_files.chain(compiled).chain(built_in.map(|(tag, _)| (*tag).to_owned())).collect()
    }
}

impl Deref for Strings {
    type Target = watch::Receiver<Catalogue>;

    fn deref(&self) -> &Self::Target {
        &self.receiver
    }
}

#[async_trait]
impl CoreStartable for Strings {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let sources = self.sources.clone();
        let sender = self.sender.clone();
        let status = context.clone();
        context.follow(move |changes| {
            let locale = changes.read(&sources.settings.watch(&LOCALE));
            let (catalogue, problems) = sources.load(&locale, &changes.read(&sources.config));
            problems.iter().for_each(|problem| tracing::warn!("{problem}"));
            status.set_note(problems.into_iter().next());
            sender.send_replace(catalogue);
        });
        Ok(())
    }
}

impl Sources {
    /// `de-AT` is looked up in `de-AT`, then `de`, then `en`.
    fn load(&self, locale: &str, config: &TextConfig) -> (Catalogue, Vec<String>) {
        let mut problems = Vec::new();
        let wanted: LanguageIdentifier = language_tag(locale).parse().unwrap_or_else(|_| {
            problems.push(format!(
                "the locale `{locale}` is not a language tag such as `en` or `de-AT`"
            ));
            LanguageIdentifier::default()
        });
        let mut tags = vec![wanted.to_string(), wanted.language.to_string(), "en".to_owned()];
        tags.dedup();
        let own: Vec<_> =
            tags.iter().map(|tag| self.own_texts(tag, config, &mut problems)).collect();
        // Our translation of a message that has been reworded in English would say something else.
        let english = own.last().into_iter().flatten().flat_map(|(_, text)| text.lines());
        let reworded: Vec<_> = english.filter_map(words::id_at).collect();
        let languages = tags.iter().zip(own.clone()).map(|(tag, own)| {
            let built_in = self.built_in(tag, if tag == "en" { &[] } else { &reworded });
            let texts = [(format!("built-in {tag}"), built_in)].into_iter().chain(own);
            let resources = texts.map(|(origin, text)| {
                let (resource, errors) = catalogue::parse(&origin, text);
                problems.extend(errors);
                resource
            });
            (tag.parse().unwrap_or_default(), resources.collect())
        });
        (Catalogue::new(&wanted, languages), problems)
    }

    fn built_in(&self, tag: &str, left_out: &[&str]) -> String {
        let all = self.words.iter().flat_map(|(_, words)| words.0);
        let distinct: BTreeSet<_> = all.filter(|(language, _)| *language == tag).collect();
        distinct.into_iter().map(|(_, text)| words::without(text, left_out)).collect()
    }

    /// The program's and the user's texts of one language, with their origins. The last one wins.
    fn own_texts(
        &self,
        tag: &str,
        config: &TextConfig,
        problems: &mut Vec<String>,
    ) -> Vec<(String, String)> {
        let mut texts = Vec::new();
        let compiled = self.translations.iter().filter(|(_, text)| text.language == tag);
        texts.extend(compiled.map(|(key, text)| (key.clone(), text.source.to_owned())));
        if let Some(path) = config.folder.as_ref().map(|folder| folder.join(format!("{tag}.ftl"))) {
            match read_file(&path, LARGEST_FILE) {
                Ok(text) => texts.push((path.display().to_string(), text)),
                Err(error) if error.cause.kind() == ErrorKind::NotFound => {}
                Err(error) => problems.push(error.to_string()),
            }
        }
        texts
    }
}
