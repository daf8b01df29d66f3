//! `sysui wallet`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser, ValueEnum};
use serde::Serialize;
use shaku::Component;
use sysui_core::{Call, Changes, Command, CommandError, CommandResult, Reply, text::unknown_name};
use sysui_overlay::Overlay;

use crate::{
    CardModel, QuickAccessWallet, WalletAction, WalletError, WalletScreen,
    config::{Choice, ENABLED, PROVIDER},
    manifest::Declaration,
    source::is_up,
    source::{Source, differs},
};

/// Look at the cards of the payment provider, and choose one
#[derive(Parser)]
enum Args {
    /// Print the cards
    List,
    /// Print the tickets and other passes
    Passes,
    /// Show the cards, or the provider's own screen
    Open,
    /// Bring a card or a pass to the middle, opening the wallet if need be
    Select { id: String },
    /// Press something on the wallet's screen
    Press { what: Target },
    /// Dismiss the wallet
    Close,
    /// Have a test provider, such as the sample, say that a payment has started
    SimulatePayment,
    /// Print the providers that offer a wallet
    Providers,
    /// Make a provider the default one for payments, and enable the wallet
    Use { provider: String },
    /// Let the shell show the default provider's cards
    Enable,
    /// Keep the shell from showing cards
    Disable,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// The card in the middle, which shows its barcode if it has one
    Card,
    /// The button under it
    Button,
    /// The button that opens the provider's app
    App,
    /// The button that opens the provider's settings
    Settings,
    /// The button under an error
    Retry,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct WalletCommand {
    #[shaku(inject)]
    wallet: Arc<dyn QuickAccessWallet>,
    #[shaku(inject)]
    source: Arc<Source>,
    #[shaku(inject)]
    overlay: Arc<dyn Overlay>,
}

#[derive(Serialize)]
struct Offer {
    id: String,
    name: String,
    default: bool,
}

#[async_trait]
impl Command for WalletCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let settings = &self.source.settings;
        match call.args()? {
            Args::List => return Ok(table(&self.wallet.cards().await?)),
            Args::Passes => return Ok(table(&self.wallet.passes().await?)),
            Args::Open => return self.open().await,
            Args::Select { id } => {
                self.open().await?;
                self.wallet.select(&id)?;
                self.source.client()?.catch_up().await;
            }
            Args::Press { what } => {
                let action = match what {
                    Target::Card => WalletAction::Card,
                    Target::Button => WalletAction::CardButton,
                    Target::App => WalletAction::App,
                    Target::Settings => WalletAction::Settings,
                    Target::Retry => WalletAction::Retry,
                };
                return self.perform(action).await;
            }
            Args::Close => self.close().await,
            Args::SimulatePayment => return self.perform(WalletAction::SimulatePayment).await,
            Args::Providers => {
                return Ok(Reply::table(&self.offers(), |it| {
                    [it.id.clone(), it.name.clone(), if it.default { "default" } else { "" }.into()]
                }));
            }
            Args::Use { provider } => {
                let ids: Vec<_> = self.offers().into_iter().map(|it| it.id).collect();
                if !ids.contains(&provider) {
                    let unknown = unknown_name("wallet provider", &provider, ids);
                    return Err(CommandError::failed(unknown));
                }
                settings.put(&PROVIDER, Choice(Some(provider))).await?;
                settings.put(&ENABLED, Choice(Some(true))).await?;
            }
            Args::Enable => settings.put(&ENABLED, Choice(Some(true))).await?,
            Args::Disable => settings.put(&ENABLED, Choice(Some(false))).await?,
        }
        Ok(Reply::done())
    }
}

fn table(cards: &[CardModel]) -> Reply {
    Reply::table(cards, |card| [card.id.clone(), card.description.clone()])
}

impl WalletCommand {
    async fn perform(&self, action: WalletAction) -> CommandResult {
        Ok(self.wallet.perform(action).await?.into())
    }

    /// Returns once the screen has its cards, and the provider its selection.
    async fn open(&self) -> CommandResult {
        let (client, model) = (self.source.client()?, self.wallet.model());
        let reply = self.perform(WalletAction::Open).await?;
        let is_loading = |changes: &Changes| {
            let screen = changes.pick(&model, |it| it.screen);
            is_up(&*self.overlay, changes)
                && matches!(screen, WalletScreen::Closed | WalletScreen::Loading)
        };
        differs(&true, is_loading).await;
        if let Some(fault) = model.borrow().error.clone() {
            return Err(WalletError::Provider(fault.reason).into());
        }
        client.catch_up().await;
        Ok(reply)
    }

    /// Returns once the provider has heard of it.
    async fn close(&self) {
        let client =
            self.source.client().ok().filter(|_| is_up(&*self.overlay, &Changes::default()));
        let (_bond, model) = (client.as_ref().map(|it| it.provider.bind()), self.wallet.model());
        self.wallet.close();
        differs(&false, |changes| changes.pick(&model, |it| it.screen == WalletScreen::Closed))
            .await;
        if let Some(client) = client {
            client.catch_up().await;
        }
    }

    fn offers(&self) -> Vec<Offer> {
        let now = Changes::default();
        let chosen = self.source.chosen(&now);
        let offered = self.source.providers.offering::<Declaration>(&now).into_iter();
        offered
            .map(|it| Offer {
                id: it.id().to_owned(),
                name: it.name().to_owned(),
                default: chosen.as_deref() == Some(it.id()),
            })
            .collect()
    }
}
