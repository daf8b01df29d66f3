//! The players on the device, and the simulated ones.

use async_trait::async_trait;
use clap::Parser;
use shaku::Interface;
use sysui_core::{Binder, CommandResult, Module, Reply, StartContext, binding, text::shorten};
use sysui_platform::{DeviceError, SimBinder};
use tokio::sync::watch;

use crate::model::{Control, Player};

pub(crate) const LONGEST_TEXT: usize = 200;
pub(crate) const MOST_PLAYERS: usize = 16;

#[async_trait]
pub(crate) trait Players: Interface {
    /// Spawns whatever follows them.
    fn start(&self, _context: &StartContext) {}

    /// In the order in which they came.
    fn state(&self) -> watch::Receiver<Vec<Player>>;

    async fn send(&self, player: &str, control: Control) -> Result<(), DeviceError>;
}

binding!(dyn Players, in Global);

pub(crate) struct SimulatedPlayers;

impl Module for SimulatedPlayers {
    fn configure(&self, binder: &mut Binder) {
        let players = Simulation::default();
        binder.sim_command("media", &players, SimArgs::apply);
        binder.bind_value::<dyn Players>(players);
    }
}

#[derive(Clone, Default)]
struct Simulation(watch::Sender<Vec<Player>>);

#[async_trait]
impl Players for Simulation {
    fn state(&self) -> watch::Receiver<Vec<Player>> {
        self.0.subscribe()
    }

    /// After its first title, a player's are called `Track 2` and so on.
    async fn send(&self, name: &str, control: Control) -> Result<(), DeviceError> {
        self.0.send_modify(|players| {
            let Some(player) = players.iter_mut().find(|player| player.player == name) else {
                return;
            };
            let track = player.title.strip_prefix("Track ").and_then(|number| number.parse().ok());
            let track: u32 = track.unwrap_or(1);
            match control {
                Control::Play | Control::Pause => player.playing = control == Control::Play,
                Control::Next => player.title = format!("Track {}", track.saturating_add(1)),
                Control::Previous => {
                    player.title = format!("Track {}", track.saturating_sub(1).max(1))
                }
            }
        });
        Ok(())
    }
}

/// Start a player, or end one
#[derive(Parser)]
struct SimArgs {
    /// What it plays; without one, the player ends
    title: Option<String>,
    #[arg(long, default_value = "")]
    artist: String,
    /// Its name, to have several
    #[arg(long, default_value = "music")]
    player: String,
}

impl SimArgs {
    fn apply(self, simulation: &Simulation) -> CommandResult {
        let cut = |text: &str| shorten(text, LONGEST_TEXT).into_owned();
        simulation.0.send_modify(|players| {
            players.retain(|other| other.player != self.player);
            players.extend(self.title.map(|title| Player {
                player: self.player,
                title: cut(&title),
                artist: cut(&self.artist),
                playing: true,
                has_previous: true,
                has_next: true,
                art: None,
            }));
            players.truncate(MOST_PLAYERS);
        });
        Ok(Reply::done())
    }
}
