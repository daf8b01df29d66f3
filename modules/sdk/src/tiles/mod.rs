//! Quick Settings tiles. The manifest declares them, and one [`TileService`] serves them all.

mod handle;
#[doc(hidden)]
pub mod wire;

use std::collections::BTreeSet;

pub use handle::Tile;
use serde_json::Value;
use wire::Addressed;
pub use wire::{AddResult, Dialog, DialogAnswer, LockState, Preview, State, Update};

use crate::{Error, Provider, Result, Service, Shell, wire::decode};

/// The tiles of one program. [`Tile::id`] says which one a call is about.
///
/// Send an update before a handler returns, and whoever caused the call sees it at once.
pub trait TileService: Send + 'static {
    /// The shell has connected. [`Tile::new`] makes handles for threads of your own.
    fn on_connected(&mut self, _shell: &Shell) {}

    /// The user has added the tile. It is said once, however often the shell restarts.
    fn on_added(&mut self, _tile: &Tile) -> Result {
        Ok(())
    }

    /// The user has removed the tile.
    fn on_removed(&mut self, _tile: &Tile) -> Result {
        Ok(())
    }

    /// The shell wants the tile's state now, and each change to it. An error makes it unavailable.
    fn on_start_listening(&mut self, tile: &Tile) -> Result;

    /// The shell no longer needs changes. It also runs when the connection ends while listening.
    fn on_stop_listening(&mut self, _tile: &Tile) -> Result {
        Ok(())
    }

    /// The user has tapped the tile. Only an update changes what it shows.
    fn on_click(&mut self, tile: &Tile) -> Result;

    /// The user has pressed and held a tile whose manifest has `long_click = true`.
    fn on_long_click(&mut self, _tile: &Tile) -> Result {
        Ok(())
    }
}

impl Provider {
    /// Offers tiles.
    pub fn tiles(self, service: impl TileService) -> Self {
        self.service(wire::KIND, Tiles { service, listening: BTreeSet::new() })
    }
}

struct Tiles<S> {
    service: S,
    listening: BTreeSet<String>,
}

impl<S: TileService> Tiles<S> {
    fn start(&mut self, tile: &Tile) -> Result {
        if !self.listening.contains(tile.id()) {
            self.service.on_start_listening(tile)?;
            self.listening.insert(tile.id().to_owned());
        }
        Ok(())
    }

    fn stop(&mut self, tile: &Tile) -> Result {
        if self.listening.remove(tile.id()) { self.service.on_stop_listening(tile) } else { Ok(()) }
    }
}

impl<S: TileService> Service for Tiles<S> {
    fn connected(&mut self, shell: &Shell) {
        self.service.on_connected(shell);
    }

    fn handle(&mut self, shell: &Shell, method: &str, params: Value) -> Result<Value> {
        let tile = decode(params).map(|Addressed { tile, body: () }| Tile::new(shell, tile));
        match method {
            wire::ADDED => self.service.on_added(&tile?),
            wire::REMOVED => tile.and_then(|it| self.stop(&it).and(self.service.on_removed(&it))),
            wire::START_LISTENING => self.start(&tile?),
            wire::STOP_LISTENING => self.stop(&tile?),
            wire::CLICK => self.service.on_click(&tile?),
            wire::LONG_CLICK => self.service.on_long_click(&tile?),
            _ => Err(Error::unknown_method(method)),
        }?;
        Ok(Value::Null)
    }

    fn disconnected(&mut self, shell: &Shell) {
        for id in std::mem::take(&mut self.listening) {
            // Nobody is left to tell of an error.
            self.service.on_stop_listening(&Tile::new(shell, id)).ok();
        }
    }
}
