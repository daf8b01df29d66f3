//! Two sample tiles: one in standard mode, and one in active mode.

use std::{
    fs,
    hash::{BuildHasher, RandomState},
    path::PathBuf,
};

use sysui_core::{Binder, Module};
use sysui_providers::Sample;
use sysui_sdk::{
    Provider, Result,
    tiles::{Dialog, DialogAnswer, State, Tile, TileService, Update},
};

pub(crate) struct SampleTiles;

impl Module for SampleTiles {
    fn configure(&self, binder: &mut Binder) {
        SAMPLE.contribute(binder);
    }
}

const SAMPLE: Sample = Sample {
    id: "sample",
    manifest: r#"
        name = "Sample tiles"

        [[tiles]]
        id = "dice"
        label = "Dice"
        icon = "dices"

        [[tiles]]
        id = "focus"
        label = "Focus"
        icon = "target"
        category = "utilities"
        active = true
        toggleable = true
        long_click = true
    "#,
    create: |folder| {
        Provider::new().tiles(Tiles { focus: Focus(folder.join("sample-focus")), roll: None })
    },
};

struct Tiles {
    focus: Focus,
    roll: Option<u64>,
}

impl TileService for Tiles {
    fn on_start_listening(&mut self, tile: &Tile) -> Result {
        match (tile.id(), self.roll) {
            ("focus", _) => self.focus.show(tile),
            (_, None) => tile.update(Update::new(State::Inactive).subtitle("Tap to roll")),
            (_, Some(roll)) => {
                let update = Update::new(State::Active).subtitle(format!("Rolled {roll}"));
                tile.update(update.icon(&*format!("dice-{roll}")))
            }
        }
    }

    fn on_click(&mut self, tile: &Tile) -> Result {
        if tile.id() == "focus" {
            let focus = self.focus.clone();
            return tile.unlock_and_run(move |tile| focus.toggle(tile));
        }
        self.roll = Some(RandomState::new().hash_one(()) % 6 + 1);
        self.on_start_listening(tile)
    }

    fn on_long_click(&mut self, tile: &Tile) -> Result {
        let focus = self.focus.clone();
        let verb = if focus.is_on() { "Turn off" } else { "Turn on" };
        let dialog = Dialog::new("Focus", "This dialog comes from another process.");
        tile.show_dialog(dialog.confirm(verb).decline("Cancel"), move |tile, answer| {
            if answer == DialogAnswer::Confirmed { focus.toggle(tile) } else { Ok(()) }
        })
    }
}

/// On while this file exists.
#[derive(Clone)]
struct Focus(PathBuf);

impl Focus {
    fn is_on(&self) -> bool {
        self.0.exists()
    }

    fn show(&self, tile: &Tile) -> Result {
        tile.update(Update::toggle(self.is_on()))
    }

    fn toggle(&self, tile: &Tile) -> Result {
        if self.is_on() { fs::remove_file(&self.0) } else { fs::write(&self.0, "") }?;
        self.show(tile)
    }
}
