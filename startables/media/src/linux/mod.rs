//! The MPRIS players on the session bus. None of them is ever waited for, except by a control for it.

mod art;
mod roster;

use std::{convert::Infallible, sync::Arc, time::Duration};

use async_trait::async_trait;
use futures_util::StreamExt;
use parking_lot::Mutex;
use roster::{PATH, PLAYER, PREFIX, Roster};
use sysui_core::{Binder, Module, Publish, StartContext, text::shorten};
use sysui_linux::dbus::session;
use sysui_platform::DeviceError;
use tokio::{select, sync::watch, task::JoinSet, time::timeout};
use zbus::{Connection, MessageStream};

use crate::{
    device::{LONGEST_TEXT, Players},
    model::{Control, Player},
};

const LONGEST_CALL: Duration = Duration::from_secs(3);
/// How long a player may take to say that it has obeyed.
const LONGEST_EFFECT: Duration = Duration::from_millis(500);

pub(crate) struct LinuxPlayers;

impl Module for LinuxPlayers {
    fn configure(&self, binder: &mut Binder) {
        binder.bind_value::<dyn Players>(Mpris::default());
    }
}

#[derive(Clone, Default)]
struct Mpris {
    bus: Arc<Mutex<Option<Connection>>>,
    players: watch::Sender<Vec<Player>>,
}

impl Mpris {
    async fn converse(&self, mut messages: MessageStream) -> zbus::Result<Infallible> {
        let bus = Connection::from(&messages);
        *self.bus.lock() = Some(bus.clone());
        let mut roster = Roster::new()?;
        let mut pictures = JoinSet::new();
        loop {
            for request in roster.take_requests() {
                bus.send(&request).await?;
            }
            if let Some(path) = pictures.is_empty().then(|| roster.wanted_art()).flatten() {
                pictures.spawn(async move { (art::load(path.clone()).await, path) });
            }
            self.players.publish(roster.players());
            select! {
                message = messages.next() => roster.receive(&message.ok_or(zbus::Error::InvalidReply)??)?,
                Some(Ok((image, path))) = pictures.join_next() => roster.set_art(&path, image),
            }
        }
    }
}

#[async_trait]
impl Players for Mpris {
    fn start(&self, context: &StartContext) {
        let mpris = self.clone();
        let status = context.clone();
        context.spawn(async move {
            let converse = |messages| async {
                status.set_note(None);
                let loss = mpris.converse(messages).await;
                mpris.players.publish(Vec::new());
                loss
            };
            session::serve(None, &status, converse).await
        });
    }

    fn state(&self) -> watch::Receiver<Vec<Player>> {
        self.players.subscribe()
    }

    async fn send(&self, player: &str, control: Control) -> Result<(), DeviceError> {
        let bus =
            self.bus.lock().clone().ok_or_else(|| DeviceError::new("there is no session bus"))?;
        let method = match control {
            Control::Play => "Play",
            Control::Pause => "Pause",
            Control::Next => "Next",
            Control::Previous => "Previous",
        };
        let name = format!("{PREFIX}{player}");
        let mut players = self.state();
        let call = bus.call_method(Some(name.as_str()), PATH, Some(PLAYER), method, &());
        let failure =
            |what: &str| DeviceError::new(shorten(&format!("{player} {what}"), LONGEST_TEXT));
        let answer = timeout(LONGEST_CALL, call).await.map_err(|_| failure("does not answer"))?;
        answer.map_err(|error| failure(&format!("refused: {error}")))?;
        timeout(LONGEST_EFFECT, players.changed()).await.ok();
        Ok(())
    }
}
