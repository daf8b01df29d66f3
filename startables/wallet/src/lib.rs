//! The quick-access wallet: the cards of the default payment provider, a touch away.

mod barcode;
mod brightness;
mod cards;
mod client;
mod command;
mod config;
mod controller;
mod exam;
mod manifest;
mod model;
mod overlay;
mod sample;
mod screen;
mod source;
mod tile;
#[cfg(feature = "display")]
mod view;

use async_trait::async_trait;
pub use barcode::BarcodeModel;
pub use config::DefaultWallet;
pub use model::{CardModel, Fault, ProviderModel, WalletModel, WalletScreen};
use sysui_command_queue::CommandQueueModule;
use sysui_core::{Binder, CoreStartable, Module, binding};
use sysui_lock::Performed;
use sysui_overlay::OverlayModule;
use sysui_overlay::feature::Screen;
use sysui_preferences::{Heading, PreferenceBinder};
use sysui_providers::{ProvidersBinder, Samples};
use sysui_resources::{ResourcesModule, Words, WordsBinder, words};
use sysui_settings::{SettingsBinder, UsersModule};
use sysui_tiles::{TileCategory, TilesBinder};
use tokio::sync::watch;

/// The wallet screen's name in the overlay. To hide that view is to dismiss the wallet.
pub const WALLET_VIEW: &str = "wallet";

/// Shows a provider's cards, and tells it which one the user has chosen.
#[async_trait]
pub trait QuickAccessWallet: CoreStartable {
    /// The view model, and each change to it.
    fn model(&self) -> watch::Receiver<WalletModel>;

    /// Asks the provider for the cards that the screen would show.
    async fn cards(&self) -> Result<Vec<CardModel>, WalletError>;

    /// Asks the provider for its tickets and other passes.
    async fn passes(&self) -> Result<Vec<CardModel>, WalletError> {
        Ok(Vec::new())
    }

    /// Brings a card or a pass to the middle of the open screen, and tells the provider.
    fn select(&self, card: &str) -> Result<(), WalletError>;

    /// Dismisses the screen, and tells the provider.
    fn close(&self);

    /// Does what a touch or a command asks, within the lock screen's rules.
    async fn perform(&self, action: WalletAction) -> Result<Performed, WalletError>;
}

binding!(dyn QuickAccessWallet => controller::Controller, in SysUi);

/// What the user can ask of the wallet.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum WalletAction {
    /// Shows the screen, even over the lock screen; or once unlocked, the provider's own.
    Open,
    /// Once unlocked, opens the provider's own screen, or else its app, or else the shell's screen.
    SetUp,
    /// Asks for the cards again.
    Retry,
    /// Shows the selected card's barcode. Without one, it starts its command once unlocked.
    Card,
    /// The button under the card: on a locked device it only unlocks, and otherwise it starts the card's command.
    CardButton,
    /// Once unlocked, starts the provider's app.
    App,
    /// Once unlocked, starts the provider's settings.
    Settings,
    /// Once unlocked, has a test provider act as if a reader were near.
    SimulatePayment,
    /// Goes back from a barcode to the cards.
    HideBarcode,
}

/// Why the wallet did not do what was asked.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum WalletError {
    /// There is no provider to use.
    #[error("the wallet is unavailable: {0}")]
    Unavailable(String),
    /// The provider failed, or its answer was wrong.
    #[error("the wallet's provider failed: {0}")]
    Provider(String),
    /// It cannot be done as things stand.
    #[error("{0}")]
    Refused(String),
}

/// The messages.
pub static WORDS: Words = words!();

/// What a root module includes.
pub mod feature {
    /// The startable `wallet`, with its screen, its tile, its lock-screen shortcut and its command.
    pub struct Wallet;
}

impl Module for feature::Wallet {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        binder.include(CommandQueueModule);
        binder.include(OverlayModule);
        binder.include(ResourcesModule);
        binder.include(UsersModule);
        binder.provider_kind::<manifest::Declaration>();
        binder.config::<config::WalletConfig>();
        binder.setting(&config::PROVIDER);
        binder.setting(&config::ENABLED);
        binder.setting(&config::ON_LOCK_SCREEN);
        binder.switch_preference(
            &config::ON_LOCK_SCREEN,
            Heading(830, "wallet", "wallet-on-lock-screen"),
        );
        binder.service::<dyn QuickAccessWallet>("wallet").per_user();
        binder.view_model("wallet", |inject| inject.get::<dyn QuickAccessWallet>().model());
        binder.contribute::<command::WalletCommand>("wallet");
        binder.contribute::<tile::WalletTile>("wallet");
        binder.place_tile("wallet", 700, TileCategory::Utilities);
        binder.include_along_with(Samples, sample::SampleWallet);
        binder.words(WORDS);
        overlay::contribute(binder);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
