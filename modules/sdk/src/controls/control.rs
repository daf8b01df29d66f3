//! One control, what can be done to it, and what comes of that.

use serde::{Deserialize, Serialize};

use super::{DeviceType, Mode, Template};
use crate::Icon;

/// One device, or one thing to do. It is stateless until it is given a [`state`](Self::state).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Control {
    /// Its name within the provider, which must never change.
    pub id: String,
    /// Its name for people.
    #[serde(default)]
    pub title: String,
    /// A second line. Without one, the zone is shown.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub subtitle: String,
    /// The building that it is in. The screen shows one structure at a time.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub structure: String,
    /// The room that it is in, by which the picker groups it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub zone: String,
    /// What it is, which gives it its icon and colour.
    #[serde(default)]
    pub device_type: DeviceType,
    /// An icon in place of the device type's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub icon: Option<Icon>,
    /// Red, green and blue, in place of the device type's colour.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub color: Option<[u8; 3]>,
    /// Whether it can be used.
    #[serde(default)]
    pub status: Status,
    /// Its state in words. The value of a range is shown after it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub status_text: String,
    /// Its state, and the actions that it takes.
    #[serde(default)]
    pub template: Template,
    /// Whether the device must be unlocked to use it.
    #[serde(default = "yes")]
    pub auth_required: bool,
    /// The ids of up to 8 other controls that its panel shows too, such as a light's colour.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub related: Vec<String>,
}

fn yes() -> bool {
    true
}

impl Control {
    /// A stateless control.
    pub fn new(id: impl Into<String>, title: impl Into<String>, device_type: DeviceType) -> Self {
        Self {
            id: id.into(),
            title: title.into(),
            subtitle: String::new(),
            structure: String::new(),
            zone: String::new(),
            device_type,
            icon: None,
            color: None,
            status: Status::Unknown,
            status_text: String::new(),
            template: Template::None,
            auth_required: true,
            related: Vec::new(),
        }
    }

    /// Sets the structure and the zone.
    pub fn place(self, structure: impl Into<String>, zone: impl Into<String>) -> Self {
        Self { structure: structure.into(), zone: zone.into(), ..self }
    }

    /// Sets the template, and the status to [`Status::Ok`].
    pub fn state(self, template: Template) -> Self {
        Self { template, status: Status::Ok, ..self }
    }

    /// Sets the status.
    pub fn status(self, status: Status) -> Self {
        Self { status, ..self }
    }

    /// Sets the state in words.
    pub fn status_text(self, text: impl Into<String>) -> Self {
        Self { status_text: text.into(), ..self }
    }

    /// Says whether the device must be unlocked to use it.
    pub fn auth_required(self, auth_required: bool) -> Self {
        Self { auth_required, ..self }
    }

    /// The same control with only what describes it.
    pub fn stateless(self) -> Self {
        self.state(Template::None).status(Status::Unknown).status_text("").auth_required(true)
    }
}

/// Whether a control can be used.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Status {
    /// It can.
    Ok,
    /// It no longer exists.
    NotFound,
    /// Its state could not be had.
    Error,
    /// It exists, but is out of use.
    Disabled,
    /// Its state is on its way.
    #[default]
    #[serde(other)]
    Unknown,
}

/// What the user does to a control. The shell sends only what fits the template.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", content = "value", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Action {
    /// The new state of a toggle.
    Boolean(bool),
    /// The new value of a range.
    Float(f64),
    /// The new mode of a thermostat.
    Mode(Mode),
    /// A tap on a stateless control or a thumbnail.
    Command,
}

/// A provider's answer to an [`Action`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Response {
    /// It was done.
    Ok,
    /// It was not. An error does the same, and gives a reason.
    Fail,
    /// The user is to confirm.
    ChallengeAck,
    /// The user is to type digits. After a challenge, it means that the entry was wrong.
    ChallengePin,
    /// The user is to type any text. After a challenge, it means that the entry was wrong.
    ChallengePassphrase,
    /// The outcome is not known, which is shown as a failure.
    #[serde(other)]
    Unknown,
}
