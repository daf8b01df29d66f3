//! What the screens and the command line see.

use std::{collections::BTreeSet, sync::Arc, time::SystemTime};

use serde::Serialize;
use sysui_settings::{Json, Setting, SettingsError};

use crate::{DEFAULT_ACTION, Notification, NotificationAction, Urgency};

/// The channels whose notifications are listed in the shade, and nowhere else.
pub const SILENCED_CHANNELS: Setting<Json<BTreeSet<String>>> =
    Setting::per_user("silenced_channels", Json::default);

/// The view model of notifications: `sysui state notifications`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct NotificationsModel {
    /// The current user's: those that ring, then the most urgent, then the newest, with the silenced ones last.
    pub notifications: Vec<ListedNotification>,
    /// The id of the one that has popped up.
    pub heads_up: Option<u32>,
    /// Whether the device is locked, so that each but a call or an alarm says only who it is from.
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
    /// Whether its channel has so many that they share one card until the user opens it.
    pub grouped: bool,
    /// When it last had something new to say.
    #[serde(skip)]
    pub posted: SystemTime,
}

#[doc(hidden)]
impl ListedNotification {
    /// Whether it also shows outside the shade: in the status bar, and on the lock screen.
    pub fn is_prominent(&self) -> bool {
        !self.silenced && (self.content.urgency > Urgency::Low || self.is_ringing())
    }

    /// Whether it is a call or an alarm, which the lock screen does not conceal.
    pub fn is_ringing(&self) -> bool {
        self.content.ringing().is_some()
    }

    /// Whether a tap on it is an action.
    pub fn has_default_action(&self) -> bool {
        self.content.actions.iter().any(|action| action.key == DEFAULT_ACTION)
    }

    /// The actions that get a button.
    pub fn buttons(&self) -> impl Iterator<Item = &NotificationAction> {
        self.content
            .actions
            .iter()
            .filter(|action| action.key != DEFAULT_ACTION && !action.label.is_empty())
    }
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
