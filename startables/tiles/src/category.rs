//! The groups of the tile editor.

use serde::Serialize;

/// A group in the tile editor. They compare in the editor's order.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TileCategory {
    /// Networks and radios.
    Connectivity,
    /// Tools.
    Utilities,
    /// The screen.
    Display,
    /// Sensors and what may use them.
    Privacy,
    /// Aids.
    Accessibility,
    /// A provider's tile that names no category.
    Provided,
    /// Any other tile.
    #[default]
    Unknown,
}

impl TileCategory {
    /// The id of the message that heads the group.
    pub fn label_id(self) -> &'static str {
        match self {
            Self::Connectivity => "tile-category-connectivity",
            Self::Utilities => "tile-category-utilities",
            Self::Display => "tile-category-display",
            Self::Privacy => "tile-category-privacy",
            Self::Accessibility => "tile-category-accessibility",
            Self::Provided => "tile-category-provided",
            Self::Unknown => "tile-category-unknown",
        }
    }
}
