//! A tile that counts down from ten, and pushes each second from a thread of its own.
//!
//! Build it with `cargo build -p sysui-sdk --example countdown`, and copy the program and
//! `countdown.toml` to `~/.config/sysui/providers`.

use std::{
    sync::{
        Arc,
        atomic::{AtomicU32, Ordering::SeqCst},
    },
    thread,
    time::Duration,
};

use sysui_sdk::{
    Provider, Result,
    tiles::{Tile, TileService, Update},
};

#[derive(Clone, Default)]
struct Countdown {
    seconds_left: Arc<AtomicU32>,
}

impl Countdown {
    fn show(&self, tile: &Tile) -> Result {
        tile.update(match self.seconds_left.load(SeqCst) {
            0 => Update::toggle(false),
            seconds => Update::toggle(true).subtitle(format!("{seconds} s")),
        })
    }

    fn count(&self, tile: &Tile) -> Result {
        loop {
            thread::sleep(Duration::from_secs(1));
            let was_last = self.seconds_left.fetch_sub(1, SeqCst) == 1;
            self.show(tile)?;
            if was_last {
                return Ok(());
            }
        }
    }
}

impl TileService for Countdown {
    fn on_start_listening(&mut self, tile: &Tile) -> Result {
        self.show(tile)
    }

    fn on_click(&mut self, tile: &Tile) -> Result {
        if self.seconds_left.swap(10, SeqCst) == 0 {
            let (countdown, tile) = (self.clone(), tile.clone());
            thread::spawn(move || countdown.count(&tile));
        }
        self.show(tile)
    }
}

fn main() -> std::io::Result<()> {
    Provider::new().tiles(Countdown::default()).run()
}
