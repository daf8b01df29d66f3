//! The shapes that a control's state can take.

use serde::{Deserialize, Serialize};

use crate::Png;

/// A control's state, and the actions that it takes.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Template {
    /// Only something to read, such as a sensor.
    #[default]
    None,
    /// Something to run, such as a scene.
    Stateless,
    /// A switch.
    Toggle {
        /// Whether it is on.
        checked: bool,
    },
    /// A value.
    Range(Range),
    /// A switch with a value, such as a dimmer.
    ToggleRange {
        /// Whether it is on.
        checked: bool,
        /// The value.
        range: Range,
    },
    /// A thermostat.
    Temperature(Temperature),
    /// A picture, such as a camera's.
    Thumbnail {
        /// Whether the device is at work.
        active: bool,
        /// The picture.
        image: Png,
        /// What the picture shows.
        #[serde(default)]
        description: String,
    },
}

/// A value between two bounds. One that breaks its bounds, or has no positive step, shows as an error.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Range {
    /// The least value.
    pub min: f64,
    /// The greatest value.
    pub max: f64,
    /// The value now, which need not lie on a step.
    pub value: f64,
    /// The distance between the values that the user can choose.
    pub step: f64,
    /// How to show a value, as for printf: `%.0f%%`. An empty or bad one means `%.1f`.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub format: String,
}

impl Range {
    /// A range whose value is shown with one decimal.
    pub fn new(bounds: std::ops::RangeInclusive<f64>, step: f64, value: f64) -> Self {
        let (min, max) = bounds.into_inner();
        Self { min, max, value, step, format: String::new() }
    }

    /// Sets how to show a value.
    pub fn format(self, format: impl Into<String>) -> Self {
        Self { format: format.into(), ..self }
    }
}

/// A thermostat. A mode that is neither unknown nor among `modes` shows as an error.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Temperature {
    /// What a tap and a drag act on: usually the target temperature, as a range.
    #[serde(default)]
    pub inner: Box<Template>,
    /// The mode that it is set to.
    #[serde(default)]
    pub mode: Mode,
    /// What it is doing now.
    #[serde(default)]
    pub active_mode: Mode,
    /// The modes that the user can choose.
    #[serde(default)]
    pub modes: Vec<Mode>,
}

impl Temperature {
    /// A thermostat that is doing what it is set to.
    pub fn new(inner: Template, mode: Mode, modes: impl Into<Vec<Mode>>) -> Self {
        Self { inner: inner.into(), mode, active_mode: mode, modes: modes.into() }
    }
}

/// What a thermostat does.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Mode {
    /// Nothing.
    Off,
    /// It heats.
    Heat,
    /// It cools.
    Cool,
    /// It does either.
    HeatCool,
    /// It saves energy.
    Eco,
    /// It follows a schedule, or what it has learnt.
    Auto = 6,
    /// It dries the air.
    Dry,
    /// It only moves the air.
    FanOnly,
    /// Something else.
    #[default]
    #[serde(other)]
    Unknown = 5,
}
