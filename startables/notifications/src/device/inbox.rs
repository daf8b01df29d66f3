//! The notifications that other programs send, and the answers that go back to them.

use std::{sync::Arc, time::Duration};

use serde::Serialize;
use shaku::Interface;
use sysui_core::{StartContext, binding};
use sysui_platform::DeviceError;
use sysui_resources::{Icon, Image};

/// The way in for other programs' notifications.
pub trait Inbox: Interface {
    /// Hands what arrives to `recipient`, for as long as the startable of `context` runs.
    ///
    /// It returns at once. Whatever keeps notifications from arriving becomes the context's note.
    fn open(&self, recipient: Arc<dyn Recipient>, context: &StartContext);

    /// Tells the sender what has become of a notification. It must not block or call the recipient.
    fn report(&self, id: u32, outcome: Outcome);

    /// Gives the sender what lets its window take the focus, just before an action is reported.
    fn pass_activation_token(&self, _id: u32, _token: String) {}

    /// Where the ids begin. An inbox whose senders outlive the shell must not repeat an earlier run's.
    fn first_id(&self) -> u32 {
        1
    }
}
binding!(dyn Inbox, in Global);

/// Takes what arrives in an [`Inbox`].
pub trait Recipient: Interface {
    /// Returns the notification's id, or why it was refused. It may block while it reads an icon.
    fn deliver(&self, incoming: Incoming) -> Result<u32, DeviceError>;

    /// Takes a notification back. Returns whether there was one with this id.
    fn withdraw(&self, id: u32) -> bool;
}

/// A notification as another program sent it. Its text may have any length and any character.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Incoming {
    /// What the sender calls itself.
    pub app: String,
    /// The id of the notification whose place it takes.
    pub replaces: Option<u32>,
    /// The heading.
    pub summary: String,
    /// The text under it, which may hold markup.
    pub body: String,
    /// The sender's icon.
    pub icon: Option<Icon>,
    /// A picture, such as a face or a cover.
    pub image: Option<Image>,
    /// The key and the label of each action. The key `default` stands for a tap.
    pub actions: Vec<(String, String)>,
    /// How much it matters.
    pub urgency: Urgency,
    /// What kind it is, such as `call.incoming`. It may be empty.
    pub category: String,
    /// How long until it expires, if it does.
    pub timeout: Option<Duration>,
    /// Whether it stays after one of its actions.
    pub resident: bool,
    /// Whether it is only worth seeing at once.
    pub transient: bool,
    /// It takes the place of its sender's earlier one with this tag.
    pub tag: Option<String>,
    /// How far some work has come, in percent.
    pub progress: Option<u8>,
    /// The id of the sender's desktop entry, which has its name and its icon.
    pub desktop_entry: Option<String>,
    /// Paths, or names in the icon theme, for where there is no `icon` or no `image`.
    pub(crate) icon_name: String,
    pub(crate) image_name: String,
}

impl Incoming {
    /// As the specification counts: 0 is never, and below that the shell chooses.
    pub(crate) fn expire_after(&mut self, millis: i64) {
        self.timeout = (millis > 0).then(|| Duration::from_millis(millis.unsigned_abs()));
        self.transient &= millis != 0;
    }
}

/// How much a notification matters.
#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, clap::ValueEnum,
)]
#[serde(rename_all = "lowercase")]
pub enum Urgency {
    /// It is listed, but does not pop up.
    Low,
    /// It pops up for a few seconds.
    #[default]
    Normal,
    /// It pops up until it is put away, and never expires.
    Critical,
}

/// What has become of a notification. All but the first mean that it is gone.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    /// The user chose the action with this key.
    Invoked(String),
    /// Its time ran out.
    Expired,
    /// The user dismissed it.
    Dismissed,
    /// The sender took it back.
    Withdrawn,
    /// It had to make room, or its user was removed.
    Dropped,
}
