//! The wallet's startable. Touches and commands meet here, where the lock is checked once.

use std::sync::Arc;

use async_trait::async_trait;
use parking_lot::Mutex;
use serde_json::{Map, Value};
use shaku::Component;
use sysui_command_queue::{CommandQueue, QueuedCommand};
use sysui_core::{
    Changes, CoreStartable, Dump, Publish, StartContext, StartError, text::unknown_name,
};
use sysui_lock::{Performed, Purpose};
use sysui_overlay::Overlay;
use sysui_platform::Launcher;
use sysui_providers::{Bond, CommandLine};
use sysui_sdk::wallet::wire::SIMULATE_PAYMENT;
use tokio::sync::watch;
use tracing::warn;

use crate::{
    CardModel, ProviderModel, QuickAccessWallet, WALLET_VIEW, WalletAction, WalletError,
    WalletModel,
    brightness::Brightness,
    cards::Deck,
    client::Client,
    config::ON_LOCK_SCREEN,
    model::screen_request,
    source::{Source, is_up},
    tile,
};

#[derive(Clone, Component)]
#[shaku(interface = QuickAccessWallet)]
pub(crate) struct Controller {
    #[shaku(inject)]
    pub source: Arc<Source>,
    #[shaku(inject)]
    pub overlay: Arc<dyn Overlay>,
    #[shaku(inject)]
    launcher: Arc<dyn Launcher>,
    #[shaku(inject)]
    brightness: Arc<Brightness>,
    #[shaku(inject)]
    queue: Arc<CommandQueue>,
    #[shaku(force_default)]
    pub retries: watch::Sender<()>,
    /// Keeps a provider that was asked for its target running until the screen has bound it.
    #[shaku(force_default)]
    pub handover: Arc<Mutex<Option<Bond>>>,
}

/// What needs an unlocked device.
enum Protected {
    Launch(Vec<String>),
    Show,
    SimulatePayment,
    Nothing,
}

#[async_trait]
impl QuickAccessWallet for Controller {
    fn model(&self) -> watch::Receiver<WalletModel> {
        self.source.model.subscribe()
    }

    async fn cards(&self) -> Result<Vec<CardModel>, WalletError> {
        Ok(self.deck().await?.cards)
    }

    async fn passes(&self) -> Result<Vec<CardModel>, WalletError> {
        Ok(self.deck().await?.passes)
    }

    fn select(&self, id: &str) -> Result<(), WalletError> {
        let (client, locked) = (self.source.client()?, self.source.lock.is_locked());
        let mut outcome = Ok(());
        self.source.model.edit(|model| {
            let found = model.all().find(|card| card.id == id).cloned();
            match found {
                Some(_) if model.selected.as_deref() == Some(id) => {}
                Some(card) => {
                    client.select(&card, locked);
                    model.choose(&card);
                }
                None if model.all().next().is_none() => outcome = Err(no_card()),
                None => {
                    let ids = model.all().map(|card| &card.id);
                    outcome = Err(WalletError::Refused(unknown_name("card", id, ids)));
                }
            }
        });
        outcome
    }

    fn close(&self) {
        *self.handover.lock() = None;
        self.overlay.set_shown(WALLET_VIEW, false);
    }

    async fn perform(&self, action: WalletAction) -> Result<Performed, WalletError> {
        let client = self.source.client()?;
        let declared = client.provider.declaration();
        let launch = |command: &Option<CommandLine>, key: &str| {
            let missing =
                || WalletError::Refused(format!("the provider's manifest has no `{key}`"));
            let command = command.as_ref().ok_or_else(missing)?;
            Ok::<_, WalletError>(Protected::Launch(client.provider.resolve(command)))
        };
        let card = || self.source.model.borrow().selected_card().ok_or_else(no_card);
        let work = match action {
            WalletAction::Open if is_up(&*self.overlay, &Changes::default()) => {
                return Ok(Performed::Done);
            }
            WalletAction::Open => {
                let _bond = client.provider.bind();
                match client.target().await {
                    Some(command) => Protected::Launch(command),
                    None => return self.show(&client).map(|()| Performed::Done),
                }
            }
            WalletAction::SetUp => match client.target().await {
                Some(command) => Protected::Launch(command),
                None => launch(&declared.app, "app").unwrap_or(Protected::Show),
            },
            WalletAction::Retry => {
                self.retries.send_replace(());
                return Ok(Performed::Done);
            }
            WalletAction::Card if card()?.barcode.is_some() => return Ok(self.show_barcode(true)),
            WalletAction::HideBarcode => return Ok(self.show_barcode(false)),
            WalletAction::CardButton if card()?.button.is_none() => {
                return Err(WalletError::Refused("the card has no button".to_owned()));
            }
            WalletAction::CardButton if self.source.lock.is_locked() => Protected::Nothing,
            WalletAction::Card | WalletAction::CardButton => {
                Protected::Launch(client.command_of(&card()?))
            }
            WalletAction::App => launch(&declared.app, "app")?,
            WalletAction::Settings => launch(&declared.settings, "settings")?,
            WalletAction::SimulatePayment => Protected::SimulatePayment,
        };
        let purpose = Purpose::message(match work {
            Protected::Launch(_) => "wallet-unlocking-starts",
            Protected::SimulatePayment => "wallet-unlocking-pays",
            Protected::Show | Protected::Nothing => "wallet-unlocking-shows",
        });
        let wallet = self.clone();
        let work =
            async move { wallet.carry_out(client, work).await.inspect_err(|it| warn!("{it}")) };
        let outcome = self.source.lock.when_unlocked_for(purpose, work).await;
        outcome.map_or(Ok(Performed::AwaitsUnlock), |it| it.map(|()| Performed::Done))
    }
}

impl Controller {
    async fn deck(&self) -> Result<Deck, WalletError> {
        let request = self.source.request(screen_request, &Changes::default());
        let answer = self.source.client()?.fetch(request).await;
        answer.map(|(_, deck)| deck).map_err(|fault| WalletError::Provider(fault.reason))
    }

    /// The provider knew whether the device was locked when it gave the barcode.
    fn show_barcode(&self, shown: bool) -> Performed {
        self.source.model.edit(|model| model.shows_barcode = shown);
        Performed::Done
    }

    fn show(&self, client: &Client) -> Result<(), WalletError> {
        *self.handover.lock() = Some(client.provider.bind());
        self.overlay.set_shown(WALLET_VIEW, true);
        if is_up(&*self.overlay, &Changes::default()) {
            return Ok(());
        }
        // Otherwise it would come up by itself, much later.
        self.close();
        Err(WalletError::Refused("the wallet cannot show now; see `sysui dump overlay`".to_owned()))
    }

    async fn carry_out(&self, client: Arc<Client>, work: Protected) -> Result<(), WalletError> {
        if self.source.client()? != client {
            return Err(WalletError::Refused("the provider changed before the unlock".to_owned()));
        }
        match work {
            Protected::Launch(command) => {
                self.launcher
                    .launch(&command)
                    .map_err(|it| WalletError::Refused(it.to_string()))?;
                self.close();
                drop(self.queue.post(QueuedCommand::Collapse));
            }
            Protected::Show => self.show(&client)?,
            Protected::SimulatePayment => {
                let call = client.provider.call::<Value>(SIMULATE_PAYMENT, Map::new());
                call.await.map_err(|error| WalletError::Refused(error.to_string()))?;
            }
            Protected::Nothing => {}
        }
        Ok(())
    }

    fn describe_provider(&self, changes: &Changes) {
        let found = self.source.find(changes);
        let on_lock_screen = changes.read(&self.source.settings.watch(&ON_LOCK_SCREEN));
        self.source.model.edit(|model| {
            model.provider = found.as_ref().ok().map(|it| ProviderModel::of(&it.provider));
            model.shortcut = found.is_ok() && on_lock_screen;
            model.unavailable = found.err();
        });
    }
}

#[async_trait]
impl CoreStartable for Controller {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let wallet = self.clone();
        context.follow(move |changes| wallet.describe_provider(changes));
        context.spawn(self.clone().drive_screen());
        context.spawn(self.brightness.clone().follow(self.source.model.subscribe()));
        context.spawn(tile::keep_fresh(self.source.clone()));
        Ok(())
    }

    async fn stop(&self) {
        self.close();
        self.source.model.publish(WalletModel::default());
        self.brightness.restore().await;
    }

    /// Says nothing of the cards but their number, because dumps get shared.
    fn dump(&self, out: &mut Dump) {
        let model = self.source.model.borrow().clone();
        out.field("screen", format_args!("{:?}", model.screen));
        out.field("cards", model.cards.len());
        out.field("lock-screen shortcut", model.shortcut);
        match self.source.find(&Changes::default()) {
            Err(reason) => out.field("unavailable", reason),
            Ok(client) => {
                out.field("provider", client.provider.id());
                out.field("status", &*client.provider.status().borrow());
                client.last_fault.lock().iter().for_each(|it| out.field("last error", it));
            }
        }
    }
}

fn no_card() -> WalletError {
    WalletError::Refused("the wallet is showing no card".to_owned())
}
