//! The rows that features contribute to the settings screen. They draw nothing, and a device without
//! that screen never builds them.

mod stored;

use std::{error::Error, sync::Arc};

use async_trait::async_trait;
use shaku::Interface;
pub use stored::{Heading, PreferenceBinder};
use sysui_core::Changes;
use sysui_resources::Icon;

/// What a row's handler returns. An error is shown to the user.
pub type PreferenceResult = Result<(), Box<dyn Error + Send + Sync>>;

/// One row of the settings screen. Contribute it under a name of its own.
#[async_trait]
pub trait Preference: Interface {
    /// What it shows now, or `None` to hide it. It is asked again when anything that it read through
    /// `changes` changes.
    fn model(&self, changes: &Changes) -> Option<PreferenceModel>;

    /// Acts on a tap: with `1` or `0` for a switch, an option's value for a choice, and nothing for an
    /// action. The device is unlocked.
    async fn set(&self, value: &str) -> PreferenceResult;
}

/// What one row shows.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct PreferenceModel {
    /// Lower comes first. The built-in rows have 100 to 999.
    pub rank: u32,
    /// The picture.
    pub icon: Icon,
    /// The first line.
    pub title: String,
    /// What a tap does.
    pub kind: PreferenceKind,
}

/// What a tap on a row does.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum PreferenceKind {
    /// It does something, such as to ask a question.
    Action,
    /// It turns this on or off.
    Switch(bool),
    /// It opens a list.
    Choice {
        /// The value in force. It need not be among the options.
        current: String,
        /// The value and the label of each. Labels like `Europe/Paris` are grouped by their first part.
        options: Arc<[(String, String)]>,
    },
}

impl PreferenceModel {
    /// A row.
    pub fn new(
        rank: u32,
        icon: impl Into<Icon>,
        title: impl Into<String>,
        kind: PreferenceKind,
    ) -> Self {
        Self { rank, icon: icon.into(), title: title.into(), kind }
    }
}
