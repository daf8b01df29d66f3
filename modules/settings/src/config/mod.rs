//! The TOML config, in which each feature owns one section.

mod error;

use std::{any::type_name, fmt::Display, ops::Deref, path::Path, sync::Arc};

pub use error::ConfigError;
use error::Source;
use serde::{
    Deserialize, Deserializer,
    de::{DeserializeOwned, Error},
};
use shaku::Interface;
use sysui_core::{
    Binding, Global, Injector, Publish, SysUi, binding,
    internal::Declaration,
    text::{read_file, short_type_name, unknown_name},
};
use tokio::sync::watch;
use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

use crate::default::SettingDefault;

const LARGEST_FILE: u64 = 1 << 20;

/// A struct that one section of the config is read into.
///
/// Give it `#[serde(default, deny_unknown_fields)]`: then every key is optional, and a misspelt one
/// is reported with the nearest valid name.
pub trait ConfigSection:
    DeserializeOwned + Default + Clone + PartialEq + Send + Sync + 'static
{
    /// The section's name, as in `[name]`.
    const NAME: &'static str;
}

/// The section `T` of the config. Claim it with `binder.config::<T>()`.
///
/// It dereferences to a `watch` receiver, which changes when the config is loaded again.
pub struct Config<T> {
    sender: watch::Sender<T>,
    receiver: watch::Receiver<T>,
}

impl<T: ConfigSection> Config<T> {
    pub(crate) fn new() -> Self {
        let (sender, receiver) = watch::channel(T::default());
        Self { sender, receiver }
    }

    /// The section as it is now.
    pub fn get(&self) -> T {
        self.receiver.borrow().clone()
    }
}

impl<T> Deref for Config<T> {
    type Target = watch::Receiver<T>;

    fn deref(&self) -> &Self::Target {
        &self.receiver
    }
}

impl<T: ConfigSection> Binding for Config<T> {
    type Scope = Global;

    fn declaration() -> Declaration<Self> {
        let section = short_type_name(type_name::<T>());
        Declaration::here()
            .advice(format!("claim `[{}]` with `binder.config::<{section}>()`", T::NAME))
    }
}

type Commit<'a> = Box<dyn FnOnce() + 'a>;

pub(crate) trait Section: Interface {
    fn parse(
        &self,
        name: &str,
        value: Option<&Spanned<DeValue>>,
        source: Source,
    ) -> Result<Commit<'_>, ConfigError>;
}

impl<T: ConfigSection> Section for Config<T> {
    fn parse(
        &self,
        name: &str,
        value: Option<&Spanned<DeValue>>,
        source: Source,
    ) -> Result<Commit<'_>, ConfigError> {
        let parsed = value.map(|value| source.deserialize(name, value.clone())).transpose()?;
        Ok(Box::new(|| _ = self.sender.publish(parsed.unwrap_or_default())))
    }
}

/// TOML that a module lays under the config file.
pub(crate) struct Defaults {
    pub toml: &'static str,
    /// Whether it keeps out of the sections that have been given up to a program's own.
    pub yields: bool,
}

/// Checks a config, and hands each section to its owner.
pub struct ConfigLoader {
    sections: Vec<(String, Arc<dyn Section>)>,
    defaults: Vec<(String, Arc<Defaults>)>,
    yielded_sections: Vec<String>,
    /// What is wrong with a module's default for a setting.
    wrong_default: Option<String>,
}

binding!(ConfigLoader = ConfigLoader::new, in SysUi);

impl ConfigLoader {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            sections: inject.members(),
            defaults: inject.members(),
            wrong_default: SettingDefault::first_mistake(inject),
            yielded_sections: inject.yielded::<dyn Section>(),
        }
    }

    /// Reads a file and [loads](Self::load) it.
    pub fn load_file(&self, path: &Path) -> Result<(), ConfigError> {
        self.load(&path.display().to_string(), &read_file(path, LARGEST_FILE)?)
    }

    /// Applies every section, or none if any is wrong. `origin` names the text in errors.
    pub fn load(&self, origin: &str, text: &str) -> Result<(), ConfigError> {
        self.wrong_default.clone().map(ConfigError).map_or(Ok(()), Err)?;
        let defaults = self.defaults.iter().map(|(site, defaults)| {
            (Source { origin: site, text: defaults.toml, is_in_code: true }, defaults.yields)
        });
        let mut merged = DeTable::new();
        let mut commits = Vec::new();
        // Each layer is checked as it is added, so that a mistake is always in the newest one.
        for (source, yields) in
            defaults.chain([(Source { origin, text, is_in_code: false }, false)])
        {
            let mut layer = source.parse()?.into_inner();
            self.check_section_names(&layer, source)?;
            for section in self.yielded_sections.iter().filter(|_| yields) {
                layer.remove(section.as_str());
            }
            merge(&mut merged, layer);
            commits = self.parse_sections(&merged, source)?;
        }
        commits.into_iter().for_each(|commit| commit());
        Ok(())
    }

    fn check_section_names(&self, layer: &DeTable, source: Source) -> Result<(), ConfigError> {
        let names = || self.sections.iter().map(|(name, _)| name);
        let Some(key) = layer.keys().find(|key| !names().any(|name| name == key.get_ref())) else {
            return Ok(());
        };
        Err(source.error(key.span().start, unknown_name("section", key.get_ref(), names())))
    }

    fn parse_sections(
        &self,
        table: &DeTable,
        source: Source,
    ) -> Result<Vec<Commit<'_>>, ConfigError> {
        let sections = self.sections.iter();
        sections
            .map(|(name, section)| section.parse(name, table.get(name.as_str()), source))
            .collect()
    }
}

fn merge<'a>(lower: &mut DeTable<'a>, upper: DeTable<'a>) {
    for (key, mut value) in upper {
        if let (Some(DeValue::Table(mut below)), DeValue::Table(above)) =
            (lower.remove(&key).map(Spanned::into_inner), value.get_mut())
        {
            merge(&mut below, std::mem::take(above));
            *above = below;
        }
        lower.insert(key, value);
    }
}

/// Reads a whole TOML file into `T`, with the same errors as the config has.
pub fn parse_toml<T: DeserializeOwned>(path: &Path) -> Result<T, ConfigError> {
    let (origin, text) = (path.display().to_string(), read_file(path, LARGEST_FILE)?);
    let source = Source { origin: &origin, text: &text, is_in_code: false };
    let table = source.parse()?;
    source.deserialize("", Spanned::new(table.span(), DeValue::Table(table.into_inner())))
}

/// Refuses a number outside `MIN..=MAX`: `#[serde(deserialize_with = "within::<1, 8, _, _>")]`.
pub fn within<'de, const MIN: i32, const MAX: i32, T, D>(deserializer: D) -> Result<T, D::Error>
where
    T: Deserialize<'de> + Into<f64> + Copy + Display,
    D: Deserializer<'de>,
{
    let number = T::deserialize(deserializer)?;
    let fits = (MIN.into()..=MAX.into()).contains(&number.into());
    fits.then_some(number)
        .ok_or_else(|| Error::custom(format!("{number} is not between {MIN} and {MAX}")))
}
