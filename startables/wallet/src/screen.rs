//! What goes on while the wallet's view is up: asking for cards, and repeating the selection.

use std::{future::pending, sync::Arc, time::Duration};

use sysui_core::{Changes, Publish};
use sysui_providers::Bond;
use tokio::{select, time::timeout};

use crate::{
    Fault, WALLET_VIEW, WalletScreen,
    cards::Deck,
    client::{Client, next},
    controller::Controller,
    model::screen_request,
    source::{differs, is_up},
};

const RESEND: Duration = Duration::from_secs(30);

/// One showing of one provider's cards. However it ends, the provider is told, once.
struct Visit<'a> {
    wallet: &'a Controller,
    client: &'a Client,
    bond: Option<Bond>,
}

impl Drop for Visit<'_> {
    fn drop(&mut self) {
        // Within the edit, so that no selection can follow the dismissal.
        self.wallet.source.model.send_modify(|model| {
            self.client.dismiss();
            model.show(WalletScreen::Closed);
        });
    }
}

impl Controller {
    /// Follows the overlay, because anything may show or hide the view.
    pub(crate) async fn drive_screen(self) {
        let stage = |changes: &Changes| {
            is_up(&*self.overlay, changes).then(|| self.source.find(changes).ok())
        };
        loop {
            let now = stage(&Changes::default());
            select! {
                biased;
                () = differs(&now, stage) => {}
                () = self.play(&now) => self.overlay.set_shown(WALLET_VIEW, false),
            }
            // The overlay would bring it back when the call ends, whoever holds the device by then.
            if now.is_some() && self.overlay.model().borrow().occluded {
                self.overlay.set_shown(WALLET_VIEW, false);
            }
        }
    }

    /// Returns when the view is to close.
    async fn play(&self, stage: &Option<Option<Arc<Client>>>) {
        let handover = self.handover.lock().take();
        let Some(Some(client)) = stage else {
            drop(handover);
            let screen =
                if stage.is_some() { WalletScreen::Unavailable } else { WalletScreen::Closed };
            self.source.model.edit(|model| model.show(screen));
            return pending().await;
        };
        let mut visit = Visit { wallet: self, client, bond: Some(client.provider.bind()) };
        drop(handover);
        let is_locked = |changes: &Changes| changes.read(&self.source.lock.state()).locked;
        let locks = async {
            differs(&true, is_locked).await;
            differs(&false, is_locked).await;
        };
        select! {
            biased;
            () = client.payment_started() => {}
            () = locks => {}
            () = visit.run() => {}
        }
    }
}

impl Visit<'_> {
    async fn run(&mut self) {
        let (wallet, client) = (self.wallet, self.client);
        let wanted = |changes: &Changes| wallet.source.request(screen_request, changes);
        loop {
            // A provider that has failed gets a fresh start only once nothing holds it.
            if client.provider.status().borrow().failure().is_some() {
                self.bond = None;
            }
            self.bond.get_or_insert_with(|| client.provider.bind());
            let (request, updated) = (wanted(&Changes::default()), client.updated());
            wallet.source.model.edit(|model| {
                if !matches!(model.screen, WalletScreen::Cards | WalletScreen::Passes) {
                    model.show(WalletScreen::Loading);
                }
            });
            let before = wallet.source.model.borrow().selected.clone();
            let mut answer = client.fetch(request).await;
            // The answer cannot know of a card that the user chose while it was on its way.
            // Nor may it take a barcode away from under a scanner.
            let now = wallet.source.model.borrow().clone();
            let chosen = now.selected.filter(|id| before.as_ref() != Some(id) || now.shows_barcode);
            if let (Ok((_, deck)), Some(id)) = (&mut answer, chosen) {
                deck.prefer(&id);
            }
            select! {
                biased;
                () = self.present(answer) => {}
                () = differs(&request, wanted) => {}
                () = updated => {}
                () = next(&wallet.retries) => {}
            }
        }
    }

    /// Returns when a provider that failed is back.
    async fn present(&self, answer: Result<(u64, Deck), Fault>) {
        let fault = match answer {
            Err(fault) => fault,
            Ok((request, deck)) => {
                self.lay_out(deck);
                select! {
                    fault = self.client.spoiled(request) => self.client.record(fault),
                    never = self.repeat_selection() => never,
                }
            }
        };
        self.wallet.source.model.edit(|model| {
            model.show(WalletScreen::Error);
            model.error = Some(fault);
        });
        self.client.reconnected().await;
    }

    fn lay_out(&self, Deck { cards, passes, selected, .. }: Deck) {
        let locked = self.wallet.source.lock.is_locked();
        self.wallet.source.model.send_modify(|model| {
            if selected.is_none() {
                model.show(WalletScreen::Empty);
            }
            (model.cards, model.passes, model.error) = (cards, passes, None);
            if let Some(card) = selected {
                self.client.select(&card, locked);
                model.choose(&card);
            }
        });
    }

    async fn repeat_selection(&self) -> Fault {
        let model = self.wallet.source.model.subscribe();
        let selected = |changes: &Changes| changes.pick(&model, |it| it.selected.clone());
        loop {
            let known = selected(&Changes::default());
            if known.is_none() {
                differs(&known, selected).await;
            } else if timeout(RESEND, differs(&known, selected)).await.is_err() {
                let locked = self.wallet.source.lock.is_locked();
                model.borrow().selected_card().inspect(|card| self.client.select(card, locked));
            }
        }
    }
}
