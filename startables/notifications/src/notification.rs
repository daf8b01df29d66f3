//! What a notification says, and the limits that it is cut to.

use std::{fmt, sync::Arc, time::Duration};

use futures_util::{FutureExt, future::BoxFuture};
use serde::Serialize;
use sysui_core::{
    StartError, TaskOutcome,
    text::{close_isolates, shorten},
};
use sysui_resources::{Icon, Image};

use crate::{Urgency, ringing::Ringing};

/// The key of the action that a tap on a notification runs. It has no button.
pub const DEFAULT_ACTION: &str = "default";

pub(crate) const LONGEST_NAME: usize = 64;
pub(crate) const LONGEST_BODY: usize = 2000;
const LONGEST_SUMMARY: usize = 200;
const LONGEST_KEY: usize = 1024;
const MOST_ACTIONS: usize = 8;
pub(crate) const ICON_SIDE: u32 = 96;
pub(crate) const IMAGE_SIDE: u32 = 192;

/// Something to tell the user. All of its text is plain.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Notification {
    /// The heading.
    pub summary: String,
    /// The text under it.
    pub body: String,
    /// Who it is from, as the user reads it.
    pub app: String,
    /// The group that the user can silence it with.
    pub channel: String,
    /// How much it matters.
    pub urgency: Urgency,
    /// What kind it is, by the names of the Desktop Notifications specification. It may be empty.
    pub category: String,
    /// What the user can do about it.
    pub actions: Vec<NotificationAction>,
    /// Its icon, in the list and in the status bar.
    #[serde(skip)]
    pub icon: Icon,
    /// A picture, such as a face or a cover.
    #[serde(rename = "image_size", serialize_with = "size")]
    pub image: Option<Image>,
    /// How far some work has come, in percent. It is drawn as a bar.
    pub progress: Option<u8>,
    /// What another program calls it, to replace it without knowing its id.
    #[serde(skip)]
    pub(crate) tag: Option<String>,
    #[serde(skip)]
    pub(crate) timeout: Option<Duration>,
    #[serde(skip)]
    pub(crate) resident: bool,
    #[serde(skip)]
    pub(crate) for_every_user: bool,
}

fn size<S: serde::Serializer>(image: &Option<Image>, serializer: S) -> Result<S::Ok, S::Error> {
    image.as_ref().map(Image::size).serialize(serializer)
}

impl Notification {
    /// A notification of normal urgency for the current user, which stays until it is dismissed.
    pub fn new(channel: impl Into<String>, summary: impl Into<String>) -> Self {
        let channel = channel.into();
        Self {
            summary: summary.into(),
            body: String::new(),
            app: channel.clone(),
            channel,
            urgency: Urgency::Normal,
            category: String::new(),
            actions: Vec::new(),
            icon: "bell".into(),
            image: None,
            progress: None,
            tag: None,
            timeout: None,
            resident: false,
            for_every_user: false,
        }
    }

    /// Adds text under the heading.
    pub fn body(self, body: impl Into<String>) -> Self {
        Self { body: body.into(), ..self }
    }

    /// Says who it is from, in place of the channel's name.
    pub fn app(self, app: impl Into<String>) -> Self {
        Self { app: app.into(), ..self }
    }

    /// Replaces the bell.
    pub fn icon(self, icon: impl Into<Icon>) -> Self {
        Self { icon: icon.into(), ..self }
    }

    /// Adds a picture.
    pub fn image(self, image: Image) -> Self {
        Self { image: Some(image), ..self }
    }

    /// Adds a bar that is this many percent full.
    pub fn progress(self, percent: u8) -> Self {
        Self { progress: Some(percent), ..self }
    }

    /// Says how much it matters.
    pub fn urgency(self, urgency: Urgency) -> Self {
        Self { urgency, ..self }
    }

    /// Says what kind it is. `call.incoming` and `alarm.ringing` show in full over the lock screen,
    /// where anyone can press their buttons.
    pub fn category(self, category: impl Into<String>) -> Self {
        Self { category: category.into(), ..self }
    }

    /// Lets it expire, unless it is critical. The time runs only while it can be seen.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Keeps it after one of its actions has run.
    pub fn resident(self) -> Self {
        Self { resident: true, ..self }
    }

    /// Shows it to whoever uses the device, because it is about the device.
    pub fn for_every_user(self) -> Self {
        Self { for_every_user: true, ..self }
    }

    /// Adds a button, or with [`DEFAULT_ACTION`] a tap. If `run` errs, the notification stays.
    pub fn action<Work: Future<Output: TaskOutcome> + Send + 'static>(
        mut self,
        key: impl Into<String>,
        label: impl Into<String>,
        run: impl Fn() -> Work + Send + Sync + 'static,
    ) -> Self {
        let run: Run = Arc::new(move || run().map(TaskOutcome::into_result).boxed());
        self.actions.push(NotificationAction {
            key: key.into(),
            label: label.into(),
            run: Some(run),
        });
        self
    }

    /// The same, cut to a size that a hundred of can be kept.
    pub(crate) fn bounded(mut self) -> Self {
        let cut =
            |text: &mut String, limit| *text = close_isolates(&shorten(text, limit)).into_owned();
        cut(&mut self.summary, LONGEST_SUMMARY);
        cut(&mut self.body, LONGEST_BODY);
        cut(&mut self.app, LONGEST_NAME);
        self.channel = shorten(&self.channel, LONGEST_NAME).into_owned();
        cut(&mut self.category, LONGEST_NAME);
        // A key that was cut would mean nothing to its sender.
        self.actions.retain(|action| action.key.len() <= LONGEST_KEY);
        self.actions.truncate(MOST_ACTIONS);
        self.actions.shrink_to_fit();
        self.actions.iter_mut().for_each(|action| cut(&mut action.label, LONGEST_NAME));
        if let Icon::Image(image) | Icon::Stencil(image) = &mut self.icon {
            *image = image.clone().fit(ICON_SIDE, ICON_SIDE);
        }
        self.progress = self.progress.map(|percent| percent.min(100));
        self.image = self.image.map(|image| image.fit(IMAGE_SIDE, IMAGE_SIDE));
        self
    }

    pub(crate) fn ringing(&self) -> Option<Ringing> {
        Ringing::of(&self.category)
    }

    /// What a locked device may show: who it is from. An icon that is a picture could be a face.
    pub(crate) fn concealed(&self) -> Self {
        let bare = Self::new(&self.channel, "").app(&self.app).urgency(self.urgency);
        if matches!(self.icon, Icon::Image(_)) { bare } else { bare.icon(self.icon.clone()) }
    }
}

type Run = Arc<dyn Fn() -> BoxFuture<'static, Result<(), StartError>> + Send + Sync>;

/// One thing that the user can do about a notification.
#[derive(Clone, Serialize)]
pub struct NotificationAction {
    /// What to pass to [`Notifier::invoke`](crate::Notifier::invoke).
    pub key: String,
    /// The text on its button.
    pub label: String,
    /// `None` where another program does the work.
    #[serde(skip)]
    pub(crate) run: Option<Run>,
}

impl PartialEq for NotificationAction {
    fn eq(&self, other: &Self) -> bool {
        (&self.key, &self.label) == (&other.key, &other.label)
    }
}

impl fmt::Debug for NotificationAction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}={:?}", self.key, self.label)
    }
}
