//! `sysui notifications`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use serde::Serialize;
use shaku::Component;
use sysui_core::{Call, Command, CommandResult, Reply, text::shorten};
use sysui_lock::Performed;
use sysui_settings::Settings;

use crate::{DEFAULT_ACTION, Notifier, SILENCED_CHANNELS};

/// List notifications, act on them, or silence their channels
#[derive(Parser)]
enum Args {
    /// Print each one's id, channel, summary, body and actions
    List,
    /// Dismiss one
    Dismiss { id: u32 },
    /// Dismiss all but a call or an alarm that is ringing
    Clear,
    /// Run an action, or without one do what a tap does
    Invoke {
        id: u32,
        #[arg(default_value = DEFAULT_ACTION)]
        action: String,
    },
    /// Print the channels that are silenced or have a notification
    Channels,
    /// Keep a channel's notifications to the shade
    Silence { channel: String },
    /// Let a channel's notifications pop up again
    Unsilence { channel: String },
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct NotificationsCommand {
    #[shaku(inject)]
    notifier: Arc<dyn Notifier>,
    #[shaku(inject)]
    settings: Arc<Settings>,
}

#[async_trait]
impl Command for NotificationsCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let handled = match call.args()? {
            Args::List => return Ok(self.list()),
            Args::Channels => return Ok(self.channels()),
            Args::Dismiss { id } => self.notifier.dismiss(id).map(|()| Performed::Done)?,
            Args::Clear => {
                self.notifier.dismiss_all();
                Performed::Done
            }
            Args::Invoke { id, action } => self.notifier.invoke(id, &action).await?,
            Args::Silence { channel } => self.notifier.set_silenced(&channel, true).await?,
            Args::Unsilence { channel } => self.notifier.set_silenced(&channel, false).await?,
        };
        Ok(handled.into())
    }
}

#[derive(Serialize)]
struct Channel {
    channel: String,
    silenced: bool,
}

impl NotificationsCommand {
    fn list(&self) -> Reply {
        let model = self.notifier.model().borrow().clone();
        Reply::table(&model.notifications, |listed| {
            let content = &listed.content;
            let is_concealed = model.concealed && !listed.is_ringing();
            let summary = if is_concealed { "(hidden while locked)" } else { &content.summary };
            let keys: Vec<_> = content.actions.iter().map(|it| format!("[{}]", it.key)).collect();
            [
                listed.id.to_string(),
                content.channel.clone(),
                summary.to_owned(),
                shorten(&content.body, 48).into_owned(),
                keys.join(" "),
            ]
        })
    }

    fn channels(&self) -> Reply {
        let silenced = self.settings.get(&SILENCED_CHANNELS).0;
        let mut names = silenced.clone();
        let listed = self.notifier.model().borrow().notifications.clone();
        names.extend(listed.iter().map(|it| it.content.channel.clone()));
        let describe = |channel| Channel { silenced: silenced.contains(&channel), channel };
        Reply::table(&names.into_iter().map(describe).collect::<Vec<_>>(), |it| {
            [it.channel.clone(), if it.silenced { "silenced" } else { "alerting" }.to_owned()]
        })
    }
}
