//! The `[[tiles]]` tables of a manifest.

use std::{collections::BTreeMap, ops::Deref};

use serde::Deserialize;
use sysui_core::text::unknown_name;
use sysui_providers::{CommandLine, IconName, Id, Provider};

use crate::TileCategory;

const MOST_TILES: usize = 32;

#[derive(Deserialize)]
#[serde(try_from = "Vec<Declaration>")]
pub(crate) struct Declarations(Vec<Declaration>);

impl TryFrom<Vec<Declaration>> for Declarations {
    type Error = String;

    fn try_from(tiles: Vec<Declaration>) -> Result<Self, String> {
        if tiles.len() > MOST_TILES {
            return Err(format!("a provider may have at most {MOST_TILES} tiles"));
        }
        match (0..tiles.len()).find(|&at| tiles[..at].iter().any(|it| it.id == tiles[at].id)) {
            Some(at) => Err(format!("two tiles have the id `{}`", &*tiles[at].id)),
            None => Ok(Self(tiles)),
        }
    }
}

impl Deref for Declarations {
    type Target = [Declaration];

    fn deref(&self) -> &[Declaration] {
        &self.0
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Declaration {
    pub id: Id,
    label: Option<String>,
    pub icon: Option<IconName>,
    category: Option<Category>,
    /// Whether it says when its state changes, in place of being asked whenever it is on screen.
    #[serde(default)]
    pub active: bool,
    #[serde(default)]
    pub toggleable: bool,
    /// Whether the provider is told of a long press.
    #[serde(default)]
    pub long_click: bool,
    /// What a long press starts instead.
    pub settings: Option<CommandLine>,
    /// All that the provider may have the shell start, by name.
    #[serde(default)]
    pub commands: BTreeMap<String, CommandLine>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Category {
    Connectivity,
    Utilities,
    Display,
    Privacy,
    Accessibility,
}

impl Declaration {
    pub fn label<'a>(&'a self, provider: &'a Provider<Declarations>) -> &'a str {
        self.label.as_deref().filter(|it| !it.trim().is_empty()).unwrap_or(provider.name())
    }

    pub fn command(&self, name: &str) -> Result<&CommandLine, String> {
        self.commands.get(name).ok_or_else(|| unknown_name("command", name, self.commands.keys()))
    }

    pub fn category(&self) -> TileCategory {
        match self.category {
            Some(Category::Connectivity) => TileCategory::Connectivity,
            Some(Category::Utilities) => TileCategory::Utilities,
            Some(Category::Display) => TileCategory::Display,
            Some(Category::Privacy) => TileCategory::Privacy,
            Some(Category::Accessibility) => TileCategory::Accessibility,
            None => TileCategory::Provided,
        }
    }
}

pub(crate) fn spec(provider: &Provider<Declarations>, tile: &Declaration) -> String {
    format!("custom({}/{})", provider.id(), &*tile.id)
}
