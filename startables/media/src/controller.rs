//! Which player has the card.

use std::sync::Arc;

use async_trait::async_trait;
use sysui_core::{
    Changes, CoreStartable, Injector, Publish, StartContext, StartError, SysUi, binding,
    text::unknown_name,
};
use sysui_lock::DeviceLock;
use sysui_platform::DeviceError;
use sysui_settings::Settings;
use sysui_toast::Toasts;
use tokio::sync::watch;

use crate::{
    ON_LOCK_SCREEN,
    device::Players,
    model::{Card, Control, Player},
};

/// Lists the players, and controls them. That also works while the device is locked.
pub struct MediaControls {
    lock: Arc<dyn DeviceLock>,
    players: Arc<dyn Players>,
    shows_while_locked: watch::Receiver<bool>,
    toasts: Arc<Toasts>,
    /// The player that last began to play, or that the user turned to.
    chosen: watch::Sender<Option<String>>,
}

binding!(MediaControls = MediaControls::new, in SysUi);

impl MediaControls {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            lock: inject.get(),
            players: inject.get(),
            shows_while_locked: inject.get::<Settings>().watch(&ON_LOCK_SCREEN),
            toasts: inject.get(),
            chosen: watch::Sender::default(),
        }
    }

    /// The one with the card first.
    pub fn list(&self, changes: &Changes) -> Vec<Player> {
        let mut players = changes.read(&self.players.state());
        let chosen = changes.read(&self.chosen.subscribe());
        let first = players.iter().position(|player| Some(&player.player) == chosen.as_ref());
        let first = first.or_else(|| players.iter().position(|player| player.playing));
        players.rotate_left(first.unwrap_or(0));
        players
    }

    /// `None` if nothing is to show.
    pub fn card(&self, changes: &Changes) -> Option<Card> {
        if changes.read(&self.lock.state()).locked && !changes.read(&self.shows_while_locked) {
            return None;
        }
        let players = self.list(changes);
        Some(Card { has_others: players.len() > 1, player: players.into_iter().next()? })
    }

    /// Gives the card to the next player.
    pub fn turn(&self) {
        self.chosen
            .publish(self.list(&Changes::default()).into_iter().nth(1).map(|next| next.player));
    }

    /// Tells a player, or the one with the card. The user is told of a failure too.
    pub async fn send(&self, name: Option<&str>, control: Control) -> Result<(), DeviceError> {
        let names: Vec<_> =
            self.list(&Changes::default()).into_iter().map(|player| player.player).collect();
        let name = match name {
            Some(name) if names.iter().any(|known| known == name) => name,
            Some(name) => return Err(DeviceError::new(unknown_name("player", name, &names))),
            None => names.first().ok_or_else(|| DeviceError::new("nothing is playing"))?,
        };
        self.players.send(name, control).await.inspect_err(|error| self.toasts.show(error))
    }
}

#[async_trait]
impl CoreStartable for MediaControls {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        self.players.start(context);
        let players = self.players.state();
        let chosen = self.chosen.clone();
        let mut were_playing = Vec::new();
        context.follow(move |changes| {
            let playing = changes.read(&players).into_iter().filter(|player| player.playing);
            let playing: Vec<_> = playing.map(|player| player.player).collect();
            if let Some(started) = playing.iter().rfind(|name| !were_playing.contains(*name)) {
                chosen.publish(Some(started.clone()));
            }
            were_playing = playing;
        });
        Ok(())
    }
}
