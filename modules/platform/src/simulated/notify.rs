//! `sysui sim notify`.

use std::time::Duration;

use clap::value_parser;
use serde_json::json;
use sysui_core::{CommandResult, Reply};
use sysui_resources::Icon;

use crate::{FakeInbox, Incoming, Urgency};

#[derive(clap::Args)]
pub(super) struct NotifyArgs {
    /// The heading
    #[arg(required_unless_present = "close")]
    summary: Option<String>,
    /// The text under it, which may hold markup
    body: Option<String>,
    /// The sender's name, which is also the channel
    #[arg(long, default_value = "Messages")]
    app: String,
    /// A name from the Lucide set
    #[arg(long)]
    icon: Option<String>,
    /// How much it matters
    #[arg(long, default_value = "normal")]
    urgency: Urgency,
    /// Add a button; the key `default` stands for a tap
    #[arg(long, value_name = "KEY=LABEL")]
    action: Vec<String>,
    /// Let it expire after this many milliseconds
    #[arg(long, value_name = "MS")]
    timeout: Option<u32>,
    /// Put it in the place of an earlier one
    #[arg(long, value_name = "ID", value_parser = value_parser!(u32).range(1..))]
    replace: Option<u32>,
    /// Take an earlier one back
    #[arg(long, value_name = "ID", exclusive = true)]
    close: Option<u32>,
}

impl NotifyArgs {
    pub fn apply(self, inbox: &FakeInbox) -> CommandResult {
        if let Some(id) = self.close {
            return Ok(inbox.withdraw(id).map(|()| Reply::done())?);
        }
        let split = |action: &String| {
            let (key, label) = action.split_once('=').unwrap_or((action, action));
            (key.to_owned(), label.to_owned())
        };
        let id = inbox.send(Incoming {
            app: self.app,
            replaces: self.replace,
            summary: self.summary.unwrap_or_default(),
            body: self.body.unwrap_or_default(),
            icon: self.icon.map(|name| Icon::Named(name.into())),
            actions: self.action.iter().map(split).collect(),
            urgency: self.urgency,
            timeout: self.timeout.filter(|&it| it > 0).map(|it| Duration::from_millis(it.into())),
            ..Incoming::default()
        })?;
        Ok(Reply::new(id, json!({ "id": id })))
    }
}
