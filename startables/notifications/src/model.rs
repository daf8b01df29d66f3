//! What the screens and the command line see.

use std::{collections::BTreeSet, sync::Arc, time::SystemTime};

use serde::Serialize;
use sysui_settings::{Json, Setting, SettingsError};

use crate::Notification;

/// The channels whose notifications are listed in the shade, and nowhere else.
pub const SILENCED_CHANNELS: Setting<Json<BTreeSet<String>>> =
    Setting::per_user("silenced_channels", Json::default);

/// The view model of notifications: `sysui state notifications`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct NotificationsModel {
    /// The current user's: the most urgent first, then the newest, with the silenced ones last.
    pub notifications: Vec<ListedNotification>,
    /// The id of the one that has popped up.
    pub heads_up: Option<u32>,
    /// Whether the device is locked, so that each says only who it is from.
    pub concealed: bool,
}

/// A notification in the list.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ListedNotification {
    /// No other listed notification has it, and it is never 0.
    pub id: u32,
    /// What it says.
    #[serde(flatten)]
    pub content: Arc<Notification>,
    /// Whether its channel is silenced.
    pub silenced: bool,
    /// When it last had something new to say.
    #[serde(skip)]
    pub posted: SystemTime,
}

/// Why something was not done to a notification.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum NotificationsError {
    /// The current user has no notification with this id.
    #[error("there is no notification {0}")]
    Unknown(u32),
    /// The action or the channel will not do, or the action failed.
    #[error("{0}")]
    Failed(String),
    /// The choice could not be stored.
    #[error(transparent)]
    Settings(#[from] SettingsError),
}
