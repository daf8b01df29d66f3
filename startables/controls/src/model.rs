//! What the screens draw.

use std::{fmt, str::FromStr, sync::Arc};

use serde::{Deserialize, Serialize};
use sysui_resources::{Icon, Image};
use sysui_sdk::controls::{DeviceType, Mode, Status};

use crate::Scale;

/// Names a control. As text it is `PROVIDER/ID`.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct ControlId {
    /// The provider's id.
    pub provider: String,
    /// The control's id within the provider.
    pub id: String,
}

impl fmt::Display for ControlId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.provider, self.id)
    }
}

impl FromStr for ControlId {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (provider, id) =
            text.split_once('/').ok_or("expected PROVIDER/ID, as `sysui controls list` prints")?;
        Ok(Self { provider: provider.to_owned(), id: id.to_owned() })
    }
}

/// The view model of the grid: `sysui state controls`. Controls have a state only while watched.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ControlsModel {
    /// Whether any provider offers controls.
    pub available: bool,
    /// Whether the lock hides the controls. All that follows is then empty.
    pub hidden: bool,
    /// Whether suggestions or first states are on their way.
    pub loading: bool,
    /// Why a provider's suggestions could not be had.
    pub error: Option<String>,
    /// The structures that have favourites. One may have an empty name.
    pub structures: Vec<String>,
    /// The structure on screen.
    pub structure: String,
    /// Its favourites, in order.
    pub controls: Arc<[ControlModel]>,
    /// The control whose panel is open.
    pub panel: Option<ControlModel>,
    /// The controls that the panel's one names as related.
    pub related: Vec<ControlModel>,
    /// Whether the picker is open.
    pub picking: bool,
}

/// What one control shows.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ControlModel {
    /// Which it is.
    #[serde(flatten)]
    pub id: ControlId,
    /// Its name.
    pub title: String,
    /// Its second line, or its zone.
    pub subtitle: String,
    /// What it is.
    pub device_type: DeviceType,
    /// Its picture.
    #[serde(skip)]
    pub icon: Icon,
    /// The colour that its provider asks for.
    pub color: Option<[u8; 3]>,
    /// Whether it can be used. [`Status::Unknown`] means that it is loading.
    pub status: Status,
    /// Its state in words, with the value of its range.
    pub status_text: String,
    /// Why it cannot be used, or why the last action has just failed.
    pub error: Option<String>,
    /// Whether it is lit.
    pub active: bool,
    /// The state of its toggle.
    pub checked: Option<bool>,
    /// Its range.
    pub range: Option<Scale>,
    /// Its modes, if it is a thermostat.
    pub modes: Option<Modes>,
    /// Whether it takes the command action.
    pub runs: bool,
    /// Its thumbnail.
    #[serde(skip)]
    pub image: Option<Image>,
    /// What the thumbnail shows.
    pub image_description: Option<String>,
    /// Whether the device must be unlocked to use it.
    pub auth_required: bool,
    /// Whether its provider has an app to open.
    pub has_app: bool,
}

/// The modes of a thermostat.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Modes {
    /// The one that it is set to.
    pub current: Mode,
    /// What it is doing now.
    pub active: Mode,
    /// Those that the user can choose.
    pub supported: Vec<Mode>,
}

impl Modes {
    /// A mode's name in commands and on the wire. Its message is `controls-mode-NAME`.
    pub fn name(mode: Mode) -> String {
        serde_json::json!(mode).as_str().unwrap_or_default().to_owned()
    }
}

/// The view model of the picker: `sysui state controls-picker`. It is empty while that is closed.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PickerModel {
    /// Whether a provider has yet to list its controls.
    pub loading: bool,
    /// What the chosen provider offers so far, or until one is chosen, what all do. Cheap to clone.
    pub rows: Arc<[PickerRow]>,
    /// The providers to choose from. It is empty if there is only one.
    pub providers: Vec<PickerProvider>,
    /// The id of the one that has been chosen.
    pub provider: Option<String>,
}

/// A provider in the picker.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PickerProvider {
    /// The name of its manifest.
    pub id: String,
    /// Its name for people.
    pub name: String,
    /// Its logo.
    #[serde(skip)]
    pub icon: Icon,
    /// How many of its controls are favourites.
    pub favorites: usize,
    /// Whether it is gone, and is listed only so that its favourites can be removed.
    pub removed: bool,
}

/// One row of the picker.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum PickerRow {
    /// The start of a zone, or of a provider.
    Heading {
        /// Its name.
        title: String,
        /// Where it is.
        subtitle: String,
    },
    /// A provider that is loading, or with an error one that has failed to.
    Notice {
        /// The provider's name.
        title: String,
        /// Why it failed.
        error: Option<String>,
    },
    /// A control.
    Control {
        /// Which it is.
        #[serde(flatten)]
        id: ControlId,
        /// Its name.
        title: String,
        /// Its picture.
        #[serde(skip)]
        icon: Icon,
        /// Whether it is a favourite.
        favorite: bool,
        /// Whether it is a favourite that its provider no longer lists.
        removed: bool,
    },
}
