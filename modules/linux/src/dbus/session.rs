//! Stays connected to the session bus, which may come late or be restarted.

use std::{convert::Infallible, num::NonZeroUsize};

use sysui_core::{StartContext, StartError};
use tokio::time::sleep;
use zbus::{
    Address, Connection, Message, MessageStream,
    connection::Builder,
    message::{Flags, Header},
};

use super::{BUS, socket};
use crate::reconnect::{FIRST_PAUSE, connect};

/// Each may hold a large image. The rest of a flood waits in the bus.
const MOST_QUEUED: NonZeroUsize = NonZeroUsize::new(4).unwrap();

/// Gives the messages of each new connection to `converse`, having asked for `name` if there is one.
/// While there is no bus, the startable's note says so.
pub async fn serve<Conversation: Future<Output = zbus::Result<Infallible>>>(
    name: Option<&str>,
    context: &StartContext,
    converse: impl Fn(MessageStream) -> Conversation,
) -> Result<(), StartError> {
    let invalid = |error| context.set_note(Some(format!("DBUS_SESSION_BUS_ADDRESS: {error}")));
    let Ok(address) = Address::session().map_err(invalid) else { return Ok(()) };
    loop {
        let attempt = || Builder::session().max_queued(MOST_QUEUED).build_message_stream();
        let waiting = |why| context.set_note(Some(format!("waiting for the session bus: {why}")));
        let messages = connect(socket(&address), attempt, waiting).await?;
        let conversation = async {
            if let Some(name) = name {
                request_name(&Connection::from(&messages), name).await?;
            }
            converse(messages).await
        };
        let Err(error) = conversation.await;
        tracing::warn!("lost the session bus: {error}");
        sleep(FIRST_PAUSE).await;
    }
}

/// With no flags it waits in line, and gets the name when its owner ends.
async fn request_name(bus: &Connection, name: &str) -> zbus::Result<()> {
    let request = Message::method_call("/org/freedesktop/DBus", "RequestName");
    bus.send(&request.destination(BUS).interface(BUS).build(&(name, 0_u32))?).await
}

/// Whether the message is the bus's word that `name` is now ours.
pub fn grants(message: &Message, name: &str) -> bool {
    let header = message.header();
    header.sender().is_some_and(|sender| sender.as_str() == BUS)
        && header.member().is_some_and(|member| member.as_str() == "NameAcquired")
        && message.body().deserialize::<&str>().is_ok_and(|granted| granted == name)
}

/// Sends the reply to a call, if its caller wants one.
pub async fn reply(bus: &Connection, call: &Message, reply: &Message) -> zbus::Result<()> {
    let is_wanted = !call.primary_header().flags().contains(Flags::NO_REPLY_EXPECTED);
    if is_wanted { bus.send(reply).await } else { Ok(()) }
}

/// One of D-Bus's standard errors, such as `InvalidArgs`.
pub fn refusal(call: &Header<'_>, name: &str, reason: String) -> zbus::Result<Message> {
    Message::error(call, format!("org.freedesktop.DBus.Error.{name}")).build(&reason)
}
