//! The server of org.freedesktop.Notifications, on the session bus.

mod hints;

use std::{sync::Arc, time::UNIX_EPOCH};

use futures_util::StreamExt;
use parking_lot::Mutex;
use sysui_core::{StartContext, StartError};
use sysui_linux::dbus::{BUS, session};
use tokio::{select, sync::mpsc, task::spawn_blocking};
use zbus::{Connection, Message, MessageStream, message::Type};

use crate::{Inbox, Outcome, Recipient};

const NAME: &str = "org.freedesktop.Notifications";
const PATH: &str = "/org/freedesktop/Notifications";
/// Markup is taken out, not drawn, so `body-markup` is not among them.
const CAPABILITIES: [&str; 4] = ["actions", "body", "icon-static", "persistence"];
/// What `RequestName` answers while another program has the name.
const IN_QUEUE: u32 = 2;

/// Many senders keep an id in a signed number, so there is room above the first.
const FIRST_IDS: u128 = 2_000_000_000;

type Signals = mpsc::UnboundedSender<zbus::Result<Message>>;

#[derive(Clone, Default)]
pub(super) struct Server {
    signals: Arc<Mutex<Option<Signals>>>,
}

impl Inbox for Server {
    fn open(&self, recipient: Arc<dyn Recipient>, context: &StartContext) {
        context.spawn(self.clone().serve(recipient, context.clone()));
    }

    fn report(&self, id: u32, outcome: Outcome) {
        self.emit(signal(id, outcome));
    }

    fn pass_activation_token(&self, id: u32, token: String) {
        self.emit(Message::signal(PATH, NAME, "ActivationToken").build(&(id, token)));
    }

    /// The clock counts milliseconds faster than the limiter lets ids be given out.
    fn first_id(&self) -> u32 {
        1 + (UNIX_EPOCH.elapsed().unwrap_or_default().as_millis() % FIRST_IDS) as u32
    }
}

impl Server {
    fn emit(&self, signal: zbus::Result<Message>) {
        if let Some(signals) = &*self.signals.lock() {
            signals.send(signal).ok();
        }
    }

    async fn serve(
        self,
        recipient: Arc<dyn Recipient>,
        context: StartContext,
    ) -> Result<(), StartError> {
        session::serve(Some(NAME), &context, |messages| {
            self.converse(messages, &recipient, &context)
        })
        .await
    }

    /// One thing at a time, so that a sender has its id before any signal about it.
    async fn converse(
        &self,
        mut messages: MessageStream,
        recipient: &Arc<dyn Recipient>,
        context: &StartContext,
    ) -> zbus::Result<std::convert::Infallible> {
        let bus = Connection::from(&messages);
        let (sender, mut signals) = mpsc::unbounded_channel();
        *self.signals.lock() = Some(sender);
        loop {
            select! {
                biased;
                Some(signal) = signals.recv() => bus.send(&signal?).await?,
                message = messages.next() => {
                    let message = message.ok_or(zbus::Error::InvalidReply)??;
                    if message.message_type() != Type::MethodCall {
                        note_ownership(&message, context);
                        continue;
                    }
                    session::reply(&bus, &message, &answer(&message, recipient).await?).await?;
                }
            }
        }
    }
}

fn note_ownership(message: &Message, context: &StartContext) {
    let body = message.body();
    if message.header().sender().is_none_or(|sender| sender.as_str() != BUS) {
        return;
    }
    match message.message_type() {
        _ if session::grants(message, NAME) => context.set_note(None),
        Type::MethodReturn if body.deserialize::<u32>().is_ok_and(|it| it == IN_QUEUE) => {
            context.set_note(Some(format!(
                "another notification server owns {NAME}; only the shell's own notifications show until it ends"
            )));
        }
        Type::Error => {
            let reason = body.deserialize::<&str>().unwrap_or("no reason");
            context.set_note(Some(format!("the session bus refused {NAME}: {reason}")));
        }
        _ => {}
    }
}

fn signal(id: u32, outcome: Outcome) -> zbus::Result<Message> {
    let reason: u32 = match outcome {
        Outcome::Invoked(key) => {
            return Message::signal(PATH, NAME, "ActionInvoked").build(&(id, key));
        }
        Outcome::Expired => 1,
        Outcome::Dismissed => 2,
        Outcome::Withdrawn => 3,
        _ => 4,
    };
    Message::signal(PATH, NAME, "NotificationClosed").build(&(id, reason))
}

async fn answer(call: &Message, recipient: &Arc<dyn Recipient>) -> zbus::Result<Message> {
    let header = call.header();
    let reply = || Message::method_return(&header);
    let refuse = |name: &str, reason: String| session::refusal(&header, name, reason);
    let path = header.path().map_or("", |it| it.as_str());
    let interface = header.interface().map_or(NAME, |it| it.as_str());
    match (path, interface, header.member().map_or("", |it| it.as_str())) {
        (PATH, NAME, "Notify") => {
            let (call, recipient) = (call.clone(), recipient.clone());
            // Reading and scaling an image takes a while.
            let deliver = move || hints::incoming(&call).map(|it| recipient.deliver(it));
            match spawn_blocking(deliver).await {
                Ok(Ok(Ok(id))) => reply().build(&id),
                Ok(Ok(Err(flood))) => refuse("LimitsExceeded", flood.to_string()),
                Ok(Err(error)) => refuse("InvalidArgs", error.to_string()),
                Err(error) => refuse("Failed", error.to_string()),
            }
        }
        (PATH, NAME, "CloseNotification") => match call.body().deserialize() {
            Ok(id) if recipient.withdraw(id) => reply().build(&()),
            Ok(id) => refuse("InvalidArgs", format!("there is no notification {id}")),
            Err(error) => refuse("InvalidArgs", error.to_string()),
        },
        (PATH, NAME, "GetCapabilities") => {
            reply().build(&[&CAPABILITIES[..], &hints::TAG_HINTS].concat())
        }
        (PATH, NAME, "GetServerInformation") => {
            reply().build(&("sysui", "sysui", env!("CARGO_PKG_VERSION"), "1.2"))
        }
        (PATH, "org.freedesktop.DBus.Introspectable", "Introspect") => {
            reply().build(&include_str!("interface.xml"))
        }
        (_, "org.freedesktop.DBus.Peer", "Ping") => reply().build(&()),
        (_, _, method) => refuse("UnknownMethod", format!("{path} has no {interface}.{method}")),
    }
}
