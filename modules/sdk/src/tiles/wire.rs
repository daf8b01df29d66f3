//! The methods of tiles, and their parameters. Each is [`Addressed`] to one tile.

use serde::{Deserialize, Serialize};

use crate::Icon;

/// The key in the manifest, and the start of each method.
pub const KIND: &str = "tiles";

/// To the provider: the user has added the tile.
pub const ADDED: &str = "tiles/added";
/// To the provider: the user has removed the tile.
pub const REMOVED: &str = "tiles/removed";
/// To the provider: send the state now, and each change to it.
pub const START_LISTENING: &str = "tiles/start_listening";
/// To the provider: changes are no longer needed.
pub const STOP_LISTENING: &str = "tiles/stop_listening";
/// To the provider: a tap.
pub const CLICK: &str = "tiles/click";
/// To the provider: a long press.
pub const LONG_CLICK: &str = "tiles/long_click";

/// To the shell: an [`Update`].
pub const UPDATE: &str = "tiles/update";
/// To the shell: start listening to this active-mode tile.
pub const REQUEST_LISTENING: &str = "tiles/request_listening";
/// To the shell, which answers with a [`LockState`].
pub const LOCK_STATE: &str = "tiles/lock_state";
/// To the shell, which asks the user to unlock and answers whether they did.
pub const UNLOCK: &str = "tiles/unlock";
/// To the shell: a [`Dialog`], answered with a [`DialogAnswer`].
pub const SHOW_DIALOG: &str = "tiles/show_dialog";
/// To the shell: a [`Launch`].
pub const LAUNCH: &str = "tiles/launch";
/// To the shell: a [`Preview`], answered with an [`AddResult`].
pub const REQUEST_ADD: &str = "tiles/request_add";

/// Parameters: a tile's id, beside the fields of `T`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Addressed<T = ()> {
    /// The id in the manifest.
    pub tile: String,
    /// The rest.
    #[serde(flatten)]
    pub body: T,
}

/// How a tile is lit.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum State {
    /// Dimmed, and deaf to taps.
    Unavailable,
    /// Off.
    #[default]
    Inactive,
    /// On.
    Active,
}

/// All that a tile shows. Without a label or an icon, it shows the manifest's.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[must_use]
pub struct Update {
    /// How it is lit.
    pub state: State,
    /// The first line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// The second line.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub subtitle: Option<String>,
    /// What a screen reader says in place of the label.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// What a screen reader says in place of the state.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state_description: Option<String>,
    /// The picture.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub icon: Option<Icon>,
    /// One of the tile's `commands` in the manifest, which a tap starts in place of a click.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub launch: Option<String>,
}

impl Update {
    /// A tile in this state.
    pub fn new(state: State) -> Self {
        Self { state, ..Self::default() }
    }

    /// A tile that is on or off.
    pub fn toggle(on: bool) -> Self {
        Self::new(if on { State::Active } else { State::Inactive })
    }

    /// Sets the first line.
    pub fn label(self, text: impl Into<String>) -> Self {
        Self { label: Some(text.into()), ..self }
    }

    /// Sets the second line.
    pub fn subtitle(self, text: impl Into<String>) -> Self {
        Self { subtitle: Some(text.into()), ..self }
    }

    /// Sets what a screen reader says in place of the label.
    pub fn description(self, text: impl Into<String>) -> Self {
        Self { description: Some(text.into()), ..self }
    }

    /// Sets what a screen reader says in place of the state.
    pub fn state_description(self, text: impl Into<String>) -> Self {
        Self { state_description: Some(text.into()), ..self }
    }

    /// Sets the picture.
    pub fn icon(self, icon: impl Into<Icon>) -> Self {
        Self { icon: Some(icon.into()), ..self }
    }

    /// Makes a tap start one of the tile's `commands` in the manifest.
    pub fn launch(self, command: impl Into<String>) -> Self {
        Self { launch: Some(command.into()), ..self }
    }
}

/// Whether the device is locked.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LockState {
    /// Whether the lock screen is up.
    pub locked: bool,
    /// Whether it is up and will ask for a credential.
    pub secure: bool,
}

/// A message or a question for the user.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[must_use]
pub struct Dialog {
    /// The heading.
    pub title: String,
    /// The text under it.
    #[serde(default)]
    pub message: String,
    /// The label of the button that confirms. Without one it is "OK", in the user's language.
    pub confirm: Option<String>,
    /// The label of the button that declines, if there is one.
    pub decline: Option<String>,
}

impl Dialog {
    /// A dialog with one button.
    pub fn new(title: impl Into<String>, message: impl Into<String>) -> Self {
        Self { title: title.into(), message: message.into(), confirm: None, decline: None }
    }

    /// Labels the button that confirms.
    pub fn confirm(self, label: impl Into<String>) -> Self {
        Self { confirm: Some(label.into()), ..self }
    }

    /// Adds a button that declines.
    pub fn decline(self, label: impl Into<String>) -> Self {
        Self { decline: Some(label.into()), ..self }
    }
}

/// What the user did with a [`Dialog`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum DialogAnswer {
    /// They confirmed.
    Confirmed,
    /// They declined.
    Declined,
    /// They closed it without choosing.
    Dismissed,
}

/// A program to start.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Launch {
    /// Its name among the tile's `commands` in the manifest.
    pub command: String,
}

/// How a tile looks in the request to add it. Without a label or an icon, it shows the manifest's.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[must_use]
pub struct Preview {
    /// The heading of the request.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// The picture above it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub icon: Option<Icon>,
}

impl Preview {
    /// Sets the heading.
    pub fn label(self, text: impl Into<String>) -> Self {
        Self { label: Some(text.into()), ..self }
    }

    /// Sets the picture.
    pub fn icon(self, icon: impl Into<Icon>) -> Self {
        Self { icon: Some(icon.into()), ..self }
    }
}

/// What became of a request to be added. The numbers are Android's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct AddResult(pub u32);

impl AddResult {
    /// The user declined or did not answer, has declined too often, or may not add the tile.
    pub const NOT_ADDED: Self = Self(0);
    /// The tile was on the list already.
    pub const ALREADY_ADDED: Self = Self(1);
    /// The user has added the tile.
    pub const ADDED: Self = Self(2);
    /// Another request of this provider is still open.
    pub const IN_PROGRESS: Self = Self(1001);
    /// The manifest has no such tile.
    pub const UNKNOWN_TILE: Self = Self(1002);
    /// The device is locked.
    pub const LOCKED: Self = Self(1004);
}
