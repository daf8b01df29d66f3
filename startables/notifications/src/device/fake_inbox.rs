//! A stand-in for the programs that send notifications, and `sysui sim notify`.

use std::{
    collections::VecDeque,
    sync::{Arc, Weak},
};

use clap::{Parser, value_parser};
use parking_lot::Mutex;
use serde_json::json;
use sysui_core::{Binder, CommandResult, Reply, StartContext};
use sysui_platform::{DeviceError, SimBinder};
use sysui_resources::Icon;

use super::{Inbox, Incoming, Outcome, Recipient, Urgency};

const MOST_OUTCOMES: usize = 100;

/// A fake [`Inbox`], through which a test plays the part of other programs. Clones share it.
#[derive(Clone, Default)]
pub struct FakeInbox {
    recipient: Arc<Mutex<Option<Weak<dyn Recipient>>>>,
    outcomes: Arc<Mutex<VecDeque<(u32, Outcome)>>>,
}

impl FakeInbox {
    /// Sends a notification, and returns its id.
    pub fn send(&self, incoming: Incoming) -> Result<u32, DeviceError> {
        self.recipient()?.deliver(incoming)
    }

    /// Takes a notification back.
    pub fn withdraw(&self, id: u32) -> Result<(), DeviceError> {
        let unknown = || DeviceError::new(format!("no program has a notification {id}"));
        self.recipient()?.withdraw(id).then_some(()).ok_or_else(unknown)
    }

    /// The last 100 things that the senders were told, oldest first.
    pub fn outcomes(&self) -> Vec<(u32, Outcome)> {
        self.outcomes.lock().iter().cloned().collect()
    }

    fn recipient(&self) -> Result<Arc<dyn Recipient>, DeviceError> {
        let recipient = self.recipient.lock().as_ref().and_then(Weak::upgrade);
        recipient.ok_or_else(|| DeviceError::new("this shell shows no notifications"))
    }
}

impl Inbox for FakeInbox {
    fn open(&self, recipient: Arc<dyn Recipient>, _: &StartContext) {
        *self.recipient.lock() = Some(Arc::downgrade(&recipient));
    }

    fn report(&self, id: u32, outcome: Outcome) {
        let mut outcomes = self.outcomes.lock();
        if outcomes.len() == MOST_OUTCOMES {
            outcomes.pop_front();
        }
        outcomes.push_back((id, outcome));
    }
}

pub(super) fn simulate(binder: &mut Binder) {
    let inbox = FakeInbox::default();
    binder.sim_command("notify", &inbox, SimArgs::apply);
    binder.sim_field("notification_outcomes", &inbox, FakeInbox::outcomes);
    binder.bind_value::<dyn Inbox>(inbox);
}

/// Send a notification as another program would, and print its id
#[derive(Parser)]
struct SimArgs {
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
    /// What kind it is; call.incoming and alarm.ringing can be answered while locked
    #[arg(long)]
    category: Option<String>,
    /// Add a button; the key `default` stands for a tap
    #[arg(long, value_name = "KEY=LABEL")]
    action: Vec<String>,
    /// Let it expire after this many milliseconds; 0 is never
    #[arg(long, value_name = "MS")]
    timeout: Option<u32>,
    /// Let it expire with its heads-up, unless it has a timeout
    #[arg(long)]
    transient: bool,
    /// Show a progress bar
    #[arg(long, value_name = "PERCENT", value_parser = value_parser!(u8).range(..=100))]
    progress: Option<u8>,
    /// Put it in the place of the sender's earlier one with this tag
    #[arg(long)]
    tag: Option<String>,
    /// The app whose name and icon stand in for the sender's
    #[arg(long, value_name = "ID")]
    desktop_entry: Option<String>,
    /// Put it in the place of an earlier one
    #[arg(long, value_name = "ID", value_parser = value_parser!(u32).range(1..))]
    replace: Option<u32>,
    /// Take an earlier one back
    #[arg(long, value_name = "ID", exclusive = true)]
    close: Option<u32>,
}

impl SimArgs {
    fn apply(self, inbox: &FakeInbox) -> CommandResult {
        if let Some(id) = self.close {
            return Ok(inbox.withdraw(id).map(|()| Reply::done())?);
        }
        let split = |action: &String| {
            let (key, label) = action.split_once('=').unwrap_or((action, action));
            (key.to_owned(), label.to_owned())
        };
        let mut incoming = Incoming {
            app: self.app,
            replaces: self.replace,
            summary: self.summary.unwrap_or_default(),
            body: self.body.unwrap_or_default(),
            icon: self.icon.map(|name| Icon::Named(name.into())),
            actions: self.action.iter().map(split).collect(),
            urgency: self.urgency,
            category: self.category.unwrap_or_default(),
            transient: self.transient,
            tag: self.tag,
            progress: self.progress,
            desktop_entry: self.desktop_entry,
            ..Incoming::default()
        };
        incoming.expire_after(self.timeout.map_or(-1, i64::from));
        let id = inbox.send(incoming)?;
        Ok(Reply::new(id, json!({ "id": id })))
    }
}
