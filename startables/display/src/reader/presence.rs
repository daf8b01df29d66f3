//! Waits on the session bus until accessibility is switched on, without starting its service.

use std::future::pending;

use futures_util::StreamExt;
use sysui_linux::{
    dbus::{BUS, PROPERTIES, socket},
    reconnect::{FIRST_PAUSE, connect},
};
use tokio::time::sleep;
use zbus::{
    Address, Connection, Message, MessageStream, Variant,
    connection::Builder,
    message::{Flags, Type},
};

const NAME: &str = "org.a11y.Bus";
const PATH: &str = "/org/a11y/bus";

pub(super) async fn wait_for_a_reader() {
    let Ok(address) = Address::session() else { return pending().await };
    loop {
        let attempt = || Builder::session().build_message_stream();
        let Ok(messages) = connect(socket(&address), attempt, drop).await else {
            return pending().await;
        };
        match until_enabled(messages).await {
            Ok(()) => return,
            Err(error) => tracing::debug!("lost the session bus: {error}"),
        }
        sleep(FIRST_PAUSE).await;
    }
}

/// Asks once, and again whenever the service appears or any of its properties changes.
async fn until_enabled(mut messages: MessageStream) -> zbus::Result<()> {
    let bus = Connection::from(&messages);
    let rules = [
        format!("type='signal',sender='{BUS}',member='NameOwnerChanged',arg0='{NAME}'"),
        format!("type='signal',sender='{NAME}',member='PropertiesChanged',path='{PATH}'"),
    ];
    for rule in rules {
        let call = Message::method_call("/org/freedesktop/DBus", "AddMatch");
        bus.send(&call.destination(BUS).interface(BUS).build(&rule)?).await?;
    }
    loop {
        let call = Message::method_call(PATH, "Get").destination(NAME).interface(PROPERTIES);
        let call = call.with_flags(Flags::NO_AUTO_START);
        bus.send(&call.build(&("org.a11y.Status", "IsEnabled"))?).await?;
        loop {
            let message = messages.next().await.ok_or(zbus::Error::InvalidReply)??;
            match message.message_type() {
                Type::Signal => break,
                Type::MethodReturn
                    if matches!(message.body().deserialize(), Ok(Variant::Bool(true))) =>
                {
                    return Ok(());
                }
                _ => {}
            }
        }
    }
}
