//! Quick Settings: the user's list of tiles, the built-in tiles, and the tiles of providers.

mod builtin;
mod category;
mod check;
mod command;
mod config;
mod controller;
mod list;
mod model;
mod overlay;
mod place;
mod provider;
mod sample;
mod tile;
#[cfg(feature = "display")]
mod view;

use async_trait::async_trait;
pub use category::TileCategory;
use command::TilesCommand;
pub use model::{ListedTile, Listening, TileModel, TileState, TilesModel};
pub use place::TilesBinder;
use sysui_command_queue::{CommandQueueModule, QueueCallback};
use sysui_core::{Binder, Command, CoreStartable, Module, binding};
use sysui_dialogs::{DialogsModule, feature::Dialogs};
use sysui_lock::Performed;
use sysui_overlay::{OverlayViewController, feature::Screen};
use sysui_providers::{ProvidersBinder, Samples};
use sysui_resources::{ResourcesModule, Words, WordsBinder, words};
use sysui_settings::{SettingsBinder, SettingsError};
use sysui_toast::ToastModule;
pub use tile::{Placement, Tile, TileResult};
use tokio::sync::watch;
#[cfg(feature = "display")]
pub use view::InShade;

/// Keeps the current user's tiles, and passes touches and commands on to them.
#[async_trait]
pub trait TileHost: CoreStartable {
    /// The view model, and each change to it.
    fn model(&self) -> watch::Receiver<TilesModel>;

    /// Tells the listed tiles that they are on screen, until the guard is dropped.
    fn listen(&self) -> Listening {
        Listening::default()
    }

    /// Presses a listed tile. Presses of one tile run in the order of the calls.
    async fn press(&self, spec: &str, press: Press) -> Result<Performed, TilesError>;

    /// Lists a tile at a zero-based position, or at the end. Returns false if it was already listed.
    async fn add(&self, spec: &str, position: Option<usize>) -> Result<bool, TilesError>;

    /// Takes a tile off the list.
    async fn remove(&self, spec: &str) -> Result<(), TilesError>;

    /// Moves a listed tile to a zero-based position.
    async fn move_to(&self, spec: &str, position: usize) -> Result<(), TilesError>;
}

binding!(dyn TileHost => controller::Host, in SysUi);

/// A way to press a tile.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Press {
    /// A tap.
    Click,
    /// A touch that is held.
    LongClick,
    /// A tap on the second target.
    SecondaryClick,
}

/// Why the tile host did not do what was asked.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TilesError {
    /// There is no such tile, or it is not on the list.
    #[error("{0}")]
    Unknown(String),
    /// The tile is unavailable, refused, failed or took too long.
    #[error("{0}")]
    Failed(String),
    /// The list could not be stored, and is unchanged.
    #[error(transparent)]
    Settings(#[from] SettingsError),
}

/// The messages.
pub static WORDS: Words = words!();

/// What a root module includes.
pub mod feature {
    /// Quick Settings: the startable `tiles`, the built-in tiles and those of providers.
    pub struct QuickSettings;
}

impl Module for feature::QuickSettings {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Dialogs);
        binder.include(Screen);
        binder.include(ToastModule);
        binder.include(ResourcesModule);
        binder.include(CommandQueueModule);
        binder.include(DialogsModule);
        binder.provider_kind::<provider::Declarations>();
        binder.service::<dyn TileHost>("tiles").per_user();
        binder.view_model("tiles", |inject| inject.get::<dyn TileHost>().model());
        binder.contribute_with::<dyn Command>("tiles", |inject| inject.get::<TilesCommand>());
        binder.contribute_with::<dyn QueueCallback>("tiles", |inject| inject.get::<TilesCommand>());
        binder.contribute::<check::TilesCheck>("tiles");
        binder.config::<config::TilesConfig>();
        binder.setting(&list::STORED);
        binder.setting(&list::AUTO_ADDED);
        builtin::contribute(binder);
        binder.contribute::<overlay::ListenWhileShown>("tiles");
        binder.yield_together::<place::UsualPlace, dyn Tile>();
        binder.yield_together::<place::Details, dyn OverlayViewController>();
        binder.include_along_with(Samples, sample::SampleTiles);
        binder.words(WORDS);
        #[cfg(feature = "display")]
        binder.include(InShade);
    }
}
