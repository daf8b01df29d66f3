//! What the status bar draws.

use serde::Serialize;
use serde_json::{Map, Value};
use sysui_resources::Icon;

/// The status bar's view model: `sysui state status-bar`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StatusBarModel {
    /// The time, such as `9:41`.
    pub clock: String,
    /// The date, such as `Mon, Mar 9`.
    pub date: String,
    /// The visible icons, from start to end.
    pub icons: Vec<StatusIcon>,
}

/// One icon of the status bar.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StatusIcon {
    /// The key that its source was contributed under.
    pub slot: String,
    /// What it means, in words.
    pub description: String,
    /// The picture.
    #[serde(skip)]
    pub icon: Icon,
    /// A few characters drawn beside the picture, such as `LTE`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub badge: Option<String>,
    #[serde(flatten)]
    details: Map<String, Value>,
}

impl StatusIcon {
    /// An icon for the slot of the source that returns it.
    pub fn new(icon: impl Into<Icon>, description: impl Into<String>) -> Self {
        let (icon, description) = (icon.into(), description.into());
        Self { slot: String::new(), description, icon, badge: None, details: Map::new() }
    }

    /// Adds a few characters beside the picture.
    pub fn badge(self, badge: impl Into<String>) -> Self {
        Self { badge: Some(badge.into()), ..self }
    }

    /// Adds a field to the icon's JSON.
    pub fn detail(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.details.insert(name.to_owned(), value.into());
        self
    }
}
