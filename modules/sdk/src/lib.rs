//! Write a provider for sysui: a program that gives the shell tiles and other services.
//!
//! Each kind of service is a module with one trait. A [`Provider`] holds one service of each kind
//! that the program offers, and a manifest in a providers folder tells the shell how to start it.
//!
//! ```no_run
//! use sysui_sdk::{
//!     Provider, Result,
//!     tiles::{Tile, TileService, Update},
//! };
//!
//! struct Lamp(bool);
//!
//! impl TileService for Lamp {
//!     fn on_start_listening(&mut self, tile: &Tile) -> Result {
//!         tile.update(Update::toggle(self.0))
//!     }
//!
//!     fn on_click(&mut self, tile: &Tile) -> Result {
//!         self.0 = !self.0;
//!         tile.update(Update::toggle(self.0))
//!     }
//! }
//!
//! fn main() -> std::io::Result<()> {
//!     Provider::new().tiles(Lamp(false)).run()
//! }
//! ```
//!
//! Handlers run one at a time, and each must return within the shell's time-out, 5 s by default.
//! Slow work belongs on a thread of your own, with a clone of the [`Shell`] or of a handle that
//! wraps it. Stdout carries the protocol, so log to stderr.

pub mod controls;
mod error;
mod icon;
mod provider;
mod shell;
pub mod tiles;
pub mod wallet;
#[doc(hidden)]
pub mod wire;

pub use error::{Error, Result};
pub use icon::{Icon, Png};
pub use provider::{Provider, Service};
pub use serde_json::Value;
pub use shell::Shell;

/// What the shell needs to run a provider inside its own process.
#[doc(hidden)]
pub mod internal {
    pub use crate::shell::Job;
}
