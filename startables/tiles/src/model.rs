//! What Quick Settings draws.

use serde::Serialize;
use sysui_resources::Icon;
use tokio::sync::watch;

use crate::TileCategory;

/// The view model of Quick Settings: `sysui state tiles`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TilesModel {
    /// The user's tiles, in order.
    pub tiles: Vec<ListedTile>,
    /// The tiles that could be added, by category and then by label.
    pub available: Vec<ListedTile>,
}

/// A tile and its spec.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ListedTile {
    /// Its name in the list and in commands.
    pub spec: String,
    /// What it shows.
    #[serde(flatten)]
    pub model: TileModel,
}

/// What one tile shows.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TileModel {
    /// The first line.
    pub label: String,
    /// How it is lit.
    pub state: TileState,
    /// The second line. Without one, a toggle or an unavailable tile shows its state there.
    pub subtitle: Option<String>,
    /// The picture.
    #[serde(skip)]
    pub icon: Icon,
    /// Whether a tap turns something on or off.
    pub toggle: bool,
    /// Whether a long press does anything.
    #[serde(skip)]
    pub handles_long_click: bool,
    /// Whether it has a second, smaller target at its end.
    #[serde(skip)]
    pub handles_secondary_click: bool,
    /// The overlay view that the second target opens.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub details: Option<String>,
    /// Its group in the editor.
    pub category: TileCategory,
    /// What a screen reader says in place of the label.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// What a screen reader says in place of the state.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state_description: Option<String>,
    /// Whether the config forbids it. A press then only explains that.
    pub disabled_by_policy: bool,
}

impl TileModel {
    /// A tile that opens or does something.
    pub fn new(label: impl Into<String>, icon: impl Into<Icon>, state: TileState) -> Self {
        Self {
            label: label.into(),
            state,
            subtitle: None,
            icon: icon.into(),
            toggle: false,
            handles_long_click: false,
            handles_secondary_click: false,
            details: None,
            category: TileCategory::default(),
            description: None,
            state_description: None,
            disabled_by_policy: false,
        }
    }

    /// A tile that turns something on and off.
    pub fn toggle(label: impl Into<String>, icon: impl Into<Icon>, on: bool) -> Self {
        Self {
            toggle: true,
            ..Self::new(label, icon, if on { TileState::Active } else { TileState::Inactive })
        }
    }

    /// Sets the second line. An empty one is none.
    pub fn subtitle(self, subtitle: impl Into<String>) -> Self {
        Self { subtitle: Some(subtitle.into()).filter(|text| !text.is_empty()), ..self }
    }

    /// Sets its group in the editor.
    pub fn category(self, category: TileCategory) -> Self {
        Self { category, ..self }
    }

    /// Asks for [`Tile::long_click`](crate::Tile::long_click) to be called.
    pub fn with_long_click(self) -> Self {
        Self { handles_long_click: true, ..self }
    }

    /// Adds a second target, for which [`Tile::secondary_click`](crate::Tile::secondary_click) is called.
    pub fn with_secondary_click(self) -> Self {
        Self { handles_secondary_click: true, ..self }
    }

    /// Adds a second target that opens an overlay view, once the device is unlocked.
    pub fn with_details(self, view: impl Into<String>) -> Self {
        Self { details: Some(view.into()), ..self.with_secondary_click() }
    }
}

/// How a tile is lit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TileState {
    /// Dimmed, and deaf to taps.
    Unavailable,
    /// Off.
    Inactive,
    /// On.
    Active,
}

impl std::fmt::Display for TileState {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

/// Keeps the tiles listening while it lives.
#[derive(Default)]
pub struct Listening(watch::Sender<usize>);

impl Listening {
    pub(crate) fn new(listeners: &watch::Sender<usize>) -> Self {
        listeners.send_modify(|count| *count += 1);
        Self(listeners.clone())
    }
}

impl Drop for Listening {
    fn drop(&mut self) {
        self.0.send_modify(|count| *count = count.saturating_sub(1));
    }
}
