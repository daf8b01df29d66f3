//! A back end of xdg-desktop-portal with one setting. Apps ask the portal, and the portal asks this.

use std::{collections::HashMap, convert::Infallible, sync::Arc};

use async_trait::async_trait;
use futures_util::StreamExt;
use shaku::Component;
use sysui_core::{Binder, CoreStartable, Module, StartContext, StartError};
use sysui_linux::dbus::{PROPERTIES, session};
use sysui_settings::{DARK_MODE, Settings};
use tokio::{select, sync::watch};
use zbus::{Connection, Message, MessageStream, Variant, message::Type};

const NAME: &str = "org.freedesktop.impl.portal.desktop.sysui";
const PATH: &str = "/org/freedesktop/portal/desktop";
const SETTINGS: &str = "org.freedesktop.impl.portal.Settings";
const VERSION: u32 = 1;
const NAMESPACE: &str = "org.freedesktop.appearance";
const KEY: &str = "color-scheme";

pub(crate) struct PortalModule;

impl Module for PortalModule {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.startable::<Portal>("color-scheme");
    }
}

#[derive(Component)]
#[shaku(interface = CoreStartable)]
struct Portal {
    #[shaku(inject)]
    settings: Arc<Settings>,
}

#[async_trait]
impl CoreStartable for Portal {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let is_dark = self.settings.watch(&DARK_MODE);
        let status = context.clone();
        context.spawn(async move {
            session::serve(Some(NAME), &status, |messages| {
                converse(messages, is_dark.clone(), &status)
            })
            .await
        });
        Ok(())
    }
}

async fn converse(
    mut messages: MessageStream,
    mut is_dark: watch::Receiver<bool>,
    status: &StartContext,
) -> zbus::Result<Infallible> {
    let bus = Connection::from(&messages);
    status.set_note(None);
    loop {
        let message = select! {
            message = messages.next() => Some(message.ok_or(zbus::Error::InvalidReply)??),
            Ok(()) = is_dark.changed() => None,
        };
        let scheme = scheme(*is_dark.borrow());
        match message {
            Some(call) if call.message_type() == Type::MethodCall => {
                session::reply(&bus, &call, &answer(&call, scheme)?).await?;
            }
            Some(other) if !session::grants(&other, NAME) => {}
            // Apps that asked before this shell was up have yet to hear it.
            _ => {
                let signal = Message::signal(PATH, SETTINGS, "SettingChanged");
                bus.send(&signal.build(&(NAMESPACE, KEY, scheme))?).await?;
            }
        }
    }
}

fn scheme(is_dark: bool) -> Variant<'static> {
    const PREFER_DARK: u32 = 1;
    const PREFER_LIGHT: u32 = 2;
    if is_dark { PREFER_DARK } else { PREFER_LIGHT }.into()
}

fn answer(call: &Message, scheme: Variant<'_>) -> zbus::Result<Message> {
    let header = call.header();
    let body = call.body();
    let reply = Message::method_return(&header);
    let invalid = |error: zbus::Error| session::refusal(&header, "InvalidArgs", error.to_string());
    let interface = header.interface().map_or(SETTINGS, |name| name.as_str());
    match (interface, header.member().map_or("", |name| name.as_str())) {
        (SETTINGS, "Read") => match body.deserialize::<(&str, &str)>() {
            Ok((NAMESPACE, KEY)) => reply.build(&scheme),
            Ok(_) => Message::error(&header, "org.freedesktop.portal.Error.NotFound")
                .build(&"there is no such setting"),
            Err(error) => invalid(error),
        },
        (SETTINGS, "ReadAll") => match body.deserialize::<Vec<&str>>() {
            Ok(patterns) => {
                let settings = (NAMESPACE, HashMap::from([(KEY, scheme)]));
                reply.build(&HashMap::<_, _>::from_iter(covers(&patterns).then_some(settings)))
            }
            Err(error) => invalid(error),
        },
        (PROPERTIES, "Get") => reply.build(&Variant::from(VERSION)),
        (PROPERTIES, "GetAll") => {
            reply.build(&HashMap::from([("version", Variant::from(VERSION))]))
        }
        ("org.freedesktop.DBus.Peer", "Ping") => reply.build(&()),
        (_, method) => {
            session::refusal(&header, "UnknownMethod", format!("there is no {interface}.{method}"))
        }
    }
}

/// No pattern, or an empty one, stands for every namespace. A `*` at the end stands for any rest.
fn covers(patterns: &[&str]) -> bool {
    let matches = |pattern: &&str| match pattern.strip_suffix('*') {
        Some(start) => NAMESPACE.starts_with(start),
        None => pattern.is_empty() || *pattern == NAMESPACE,
    };
    patterns.is_empty() || patterns.iter().any(matches)
}
