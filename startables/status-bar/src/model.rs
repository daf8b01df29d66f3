//! What the status bar draws.

use serde::{Serialize, Serializer};
use serde_json::{Map, Value};
use sysui_platform::DataActivity;
use sysui_resources::Icon;

/// The status bar's view model: `sysui state status-bar`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StatusBarModel {
    /// The time, such as `9:41`.
    pub clock: String,
    /// The same for where there is room: with a 12-hour clock, such as `9:41 AM`.
    pub full_clock: String,
    /// The date, such as `Mon, Mar 9`.
    pub date: String,
    /// The icons that are visible at [`Location::Home`], from start to end.
    pub icons: Vec<StatusIcon>,
    #[serde(rename = "lock_screen_slots", serialize_with = "slots")]
    pub(crate) lock_screen_icons: Vec<StatusIcon>,
    #[serde(rename = "shade_slots", serialize_with = "slots")]
    pub(crate) shade_icons: Vec<StatusIcon>,
    /// The operators whose networks the SIMs are on. It may be empty.
    pub carrier: String,
    /// Whether the icons of notifications are to be left out, as a demo may ask.
    pub hides_notifications: bool,
    /// Whether this is a demo, and not the device's state.
    pub demo: bool,
}

fn slots<S: Serializer>(icons: &[StatusIcon], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(icons.iter().map(|icon| &icon.slot))
}

/// A place where the status icons are drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Location {
    /// The bar above the apps.
    Home,
    /// The top of the lock screen.
    LockScreen,
    /// The header of the shade.
    Shade,
}

impl StatusBarModel {
    /// The icons that are visible at a location, from start to end.
    pub fn icons_at(&self, location: Location) -> &[StatusIcon] {
        match location {
            Location::Home => &self.icons,
            Location::LockScreen => &self.lock_screen_icons,
            Location::Shade => &self.shade_icons,
        }
    }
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
    /// Why it has a "!", in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// Which way data is flowing. It is drawn as arrows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub activity: Option<DataActivity>,
    #[serde(flatten)]
    details: Map<String, Value>,
}

impl StatusIcon {
    /// An icon for the slot of the source that returns it.
    pub fn new(icon: impl Into<Icon>, description: impl Into<String>) -> Self {
        let (icon, description) = (icon.into(), description.into());
        Self {
            slot: String::new(),
            description,
            icon,
            badge: None,
            reason: None,
            activity: None,
            details: Map::new(),
        }
    }

    /// Adds a few characters beside the picture.
    pub fn badge(self, badge: impl Into<String>) -> Self {
        Self { badge: Some(badge.into()), ..self }
    }

    /// Says why the icon has a "!". In `sysui dump` it follows the word "because".
    pub fn reason(self, reason: impl Into<String>) -> Self {
        Self { reason: Some(reason.into()), ..self }
    }

    /// Adds a field to the icon's JSON.
    pub fn detail(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.details.insert(name.to_owned(), value.into());
        self
    }
}
