//! What a tile implements.

use std::error::Error;

use async_trait::async_trait;
use shaku::Interface;
use sysui_core::Changes;

use crate::TileModel;

/// What a tile's handlers return. An error is logged and shown to a command's caller.
pub type TileResult = Result<(), Box<dyn Error + Send + Sync>>;

/// One Quick Settings tile. Contribute it under its spec, such as `flashlight`.
#[async_trait]
pub trait Tile: Interface {
    /// What to draw now, or `None` to hide the tile, as when its hardware is absent.
    ///
    /// It is asked again when anything that it read through `changes` changes. It must not block.
    fn model(&self, changes: &Changes) -> Option<TileModel>;

    /// Handles a tap. It is not called while the tile is unavailable, and has 10 s to finish.
    async fn click(&self) -> TileResult;

    /// Handles a long press, if the model asks for them.
    async fn long_click(&self) -> TileResult {
        Ok(())
    }

    /// Handles a tap on the second target, if the model asks for one and names no details.
    async fn secondary_click(&self) -> TileResult {
        Ok(())
    }

    /// Says that the tile has come on screen, or left it. It must not block.
    fn set_listening(&self, _listening: bool) {}

    /// How the tile comes onto a user's list. It is asked again as [`model`](Self::model) is.
    fn placement(&self, _changes: &Changes) -> Placement {
        Placement::Default
    }
}

/// How a tile comes onto a user's list.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Placement {
    /// It is part of the default list, unless the config gives another.
    Default,
    /// It waits in the editor.
    Offered,
    /// It is added now, at this zero-based position or at the end. That happens once for each user,
    /// so a tile that they remove stays away.
    AutoAdd(Option<usize>),
}
