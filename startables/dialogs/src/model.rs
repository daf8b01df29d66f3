//! A question and its answer.

use serde::Serialize;
use sysui_resources::Icon;

/// A message or a question for the user.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Dialog {
    /// The heading.
    pub title: String,
    /// The text under it.
    pub message: String,
    /// A picture above the heading.
    #[serde(skip)]
    pub icon: Option<Icon>,
    /// The label of the button that confirms.
    pub confirm: String,
    /// The label of the button that declines, if there is one.
    pub decline: Option<String>,
    /// A secret that the user is to type.
    pub input: Option<DialogInput>,
    /// Whether it may show while the device is locked. Otherwise it waits for the unlock.
    #[serde(skip)]
    pub over_lock_screen: bool,
}

impl Dialog {
    /// A dialog with one button.
    pub fn new(
        title: impl Into<String>,
        message: impl Into<String>,
        confirm: impl Into<String>,
    ) -> Self {
        let (title, message, confirm) = (title.into(), message.into(), confirm.into());
        Self {
            title,
            message,
            icon: None,
            confirm,
            decline: None,
            input: None,
            over_lock_screen: false,
        }
    }

    /// Adds a picture.
    pub fn icon(self, icon: impl Into<Icon>) -> Self {
        Self { icon: Some(icon.into()), ..self }
    }

    /// Adds a button that declines.
    pub fn decline(self, label: impl Into<String>) -> Self {
        Self { decline: Some(label.into()), ..self }
    }

    /// Asks for a secret.
    pub fn input(self, input: DialogInput) -> Self {
        Self { input: Some(input), ..self }
    }

    /// Lets it show while the device is locked.
    pub fn over_lock_screen(self) -> Self {
        Self { over_lock_screen: true, ..self }
    }
}

/// The kind of secret that a dialog asks for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum DialogInput {
    /// Digits.
    Pin,
    /// Any text.
    Passphrase,
    /// Any text, which is no secret and shows as it is typed.
    Text,
}

/// What the user did with a dialog. It has no `Debug`, because it may hold a secret.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// They confirmed, having typed this text if the dialog asked for any.
    Confirmed(String),
    /// They declined.
    Declined,
    /// They closed it without choosing, or the user changed, or too many dialogs were waiting.
    Dismissed,
}

impl Answer {
    /// What was typed, which may be nothing, if the user confirmed.
    pub fn confirmed(self) -> Option<String> {
        if let Self::Confirmed(typed) = self { Some(typed) } else { None }
    }
}

/// The view model of dialogs: `sysui state dialog`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DialogModel {
    /// The dialog on screen.
    pub shown: Option<ShownDialog>,
}

/// A dialog that is on screen.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ShownDialog {
    /// What to pass to [`Dialogs::answer`](crate::Dialogs::answer).
    pub id: u64,
    /// What it says.
    #[serde(flatten)]
    pub dialog: Dialog,
}
