//! One manifest: how to reach the provider, and what it offers.

use std::{
    collections::BTreeMap,
    fmt,
    ops::Deref,
    path::{Path, PathBuf},
    sync::Arc,
};

use serde::{
    Deserialize, Deserializer,
    de::{DeserializeSeed, Error, MapAccess, Visitor},
};
use sysui_core::text::{shorten, unknown_name};
use sysui_sdk::wire::LONGEST_LINE;

use crate::{
    icon::Icons,
    kind::{Declaration, KindReader},
    source::Source,
    transport::Transport,
};

const KEYS: &[&str] = &["name", "command", "socket"];

/// A name that is safe inside a spec, a list and a log: up to 64 letters, digits, `.`, `_` and `-`.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "String")]
pub struct Id(String);

impl TryFrom<String> for Id {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let is_allowed = |it: char| it.is_alphanumeric() || "._-".contains(it);
        if (1..=64).contains(&text.chars().count()) && text.chars().all(is_allowed) {
            return Ok(Self(text));
        }
        let text = shorten(&text, 80);
        Err(format!("`{text}` is no id: use 1 to 64 letters, digits, `.`, `_` and `-`"))
    }
}

impl Deref for Id {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

/// A program and its arguments, as a manifest gives them. No shell reads them.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize)]
#[serde(try_from = "Vec<String>")]
pub struct CommandLine(Vec<String>);

impl TryFrom<Vec<String>> for CommandLine {
    type Error = &'static str;

    fn try_from(words: Vec<String>) -> Result<Self, Self::Error> {
        let has_program = words.first().is_some_and(|program| !program.is_empty());
        has_program.then_some(Self(words)).ok_or("a command must start with a program")
    }
}

impl CommandLine {
    /// The words, with a program such as `./run` or `bin/run` looked for in `folder`.
    pub(crate) fn resolve(&self, folder: &Path) -> Vec<String> {
        let mut words = self.0.clone();
        if words[0].contains('/') {
            words[0] = folder.join(&words[0]).to_string_lossy().into_owned();
        }
        words
    }
}

pub(crate) struct Manifest {
    pub id: Id,
    pub name: String,
    pub origin: String,
    pub folder: PathBuf,
    pub transport: Transport,
    pub declarations: BTreeMap<String, Declaration>,
    pub icons: Icons,
    /// Tables that no feature of this device reads.
    pub unread: Vec<String>,
}

impl Manifest {
    pub fn read(
        id: &str,
        source: &Source,
        kinds: &[(String, Arc<KindReader>)],
    ) -> Result<Self, String> {
        let id = Id::try_from(id.to_owned()).map_err(|cause| format!("{source}: {cause}"))?;
        let Head { name, command, socket, tables } = source.parse()?;
        let folder = match source {
            Source::File(path) => path.parent().map(Path::to_owned).unwrap_or_default(),
            Source::Contributed(_) => PathBuf::from("/"),
        };
        let transport = match (command, socket, source) {
            (Some(command), None, _) => Transport::Command(command.resolve(&folder)),
            (None, Some(socket), _) => Transport::Socket(folder.join(socket)),
            (None, None, Source::Contributed(provider)) => Transport::InProcess(provider.clone()),
            _ => return Err(format!("{source}:1:1: give either `command` or `socket`")),
        };
        let mut declarations = BTreeMap::<_, Declaration>::new();
        let mut unread = Vec::new();
        for table in tables {
            match kinds.iter().find(|(kind, _)| *kind == table) {
                Some((_, reader)) => drop(declarations.insert(table, reader.0(source)?)),
                // A program may well bring a provider for a feature that its root leaves out.
                None if matches!(source, Source::Contributed(_)) => {}
                None => unread.push(table),
            }
        }
        let name = name.filter(|name| !name.trim().is_empty());
        let name = shorten(name.as_deref().unwrap_or(&id), 100).into_owned();
        let icons = Icons::load(declarations.values().flat_map(|kind| kind.icons()), &folder);
        Ok(Self {
            id,
            name,
            origin: source.to_string(),
            folder,
            transport,
            declarations,
            icons,
            unread,
        })
    }

    pub fn longest_line(&self) -> usize {
        self.declarations.values().map(|kind| kind.longest_line()).fold(LONGEST_LINE, usize::max)
    }

    /// What does not keep it from loading, and is probably not as meant.
    pub fn remarks(&self, kinds: &[(String, Arc<KindReader>)]) -> Vec<String> {
        let known = || kinds.iter().map(|(kind, _)| kind);
        let unread =
            self.unread.iter().map(|table| unknown_name("kind of service", table, known()));
        let remarks = unread.chain(self.transport.missing_program()).chain(self.icons.mistakes());
        remarks.map(|remark| format!("{}: {remark}", self.origin)).collect()
    }
}

/// The keys that belong to no kind, and the names of the tables.
#[derive(Default)]
struct Head {
    name: Option<String>,
    command: Option<CommandLine>,
    socket: Option<PathBuf>,
    tables: Vec<String>,
}

impl<'de> Deserialize<'de> for Head {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Head {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a manifest")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            match key.as_str() {
                "name" => self.name = Some(map.next_value()?),
                "command" => self.command = Some(map.next_value()?),
                "socket" => self.socket = Some(map.next_value()?),
                _ => self.tables.push(map.next_value_seed(Table(key))?),
            }
        }
        Ok(self)
    }
}

/// Any table may be a kind that this device lacks, but any other value is a misspelt key.
struct Table(String);

impl<'de> DeserializeSeed<'de> for Table {
    type Value = String;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<String, D::Error> {
        match toml::Value::deserialize(deserializer)? {
            toml::Value::Table(_) => Ok(self.0),
            toml::Value::Array(items) if items.iter().all(toml::Value::is_table) => Ok(self.0),
            _ => Err(Error::unknown_field(&self.0, KEYS)),
        }
    }
}
