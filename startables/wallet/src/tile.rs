//! The `wallet` tile, which shows the current card.

use std::{future::pending, sync::Arc};

use async_trait::async_trait;
use shaku::Component;
use sysui_core::{Changes, Publish};
use sysui_resources::Strings;
use sysui_tiles::{Tile, TileModel, TileResult, TileState};
use tokio::select;

use crate::{
    ProviderModel, QuickAccessWallet, WalletAction,
    client::{Client, Glance},
    model::tile_request,
    source::{Source, differs},
};

#[derive(Component)]
#[shaku(interface = Tile)]
pub(crate) struct WalletTile {
    #[shaku(inject)]
    wallet: Arc<dyn QuickAccessWallet>,
    #[shaku(inject)]
    source: Arc<Source>,
    #[shaku(inject)]
    strings: Arc<Strings>,
}

#[async_trait]
impl Tile for WalletTile {
    fn model(&self, changes: &Changes) -> Option<TileModel> {
        self.source.chosen(changes)?;
        let text = changes.read(&self.strings);
        let Ok(client) = self.source.find(changes) else {
            let label = text.text("wallet-title");
            return Some(TileModel::new(label, "wallet", TileState::Unavailable));
        };
        let ProviderModel { label, icon, .. } = ProviderModel::of(&client.provider);
        let subtitle = match changes.read(&client.glance.subscribe()) {
            Glance::Card { description, thumbnail } => {
                let locked = changes.read(&self.source.lock.state()).locked;
                let state = if locked { TileState::Inactive } else { TileState::Active };
                return Some(TileModel::new(label, thumbnail, state).subtitle(description));
            }
            Glance::Unknown if changes.read(&self.source.listening.subscribe()) => {
                "wallet-tile-updating"
            }
            Glance::Unknown | Glance::NoCard => "wallet-tile-open",
        };
        Some(TileModel::new(label, icon, TileState::Inactive).subtitle(text.text(subtitle)))
    }

    async fn click(&self) -> TileResult {
        let client = self.source.client()?;
        let has_none = *client.glance.borrow() == Glance::NoCard;
        let action = if has_none { WalletAction::SetUp } else { WalletAction::Open };
        Ok(self.wallet.perform(action).await.map(drop)?)
    }

    fn set_listening(&self, listening: bool) {
        self.source.listening.publish(listening);
    }
}

/// Keeps the provider bound, and its current card known, while the tile is on screen.
pub(crate) async fn keep_fresh(source: Arc<Source>) {
    let watched = |changes: &Changes| {
        changes.read(&source.listening.subscribe()).then(|| source.find(changes).ok()).flatten()
    };
    loop {
        let client = watched(&Changes::default());
        select! {
            biased;
            () = differs(&client, watched) => {}
            () = refresh(&source, client.as_deref()) => {}
        }
    }
}

async fn refresh(source: &Source, client: Option<&Client>) {
    let Some(client) = client else { return pending().await };
    let _bond = client.provider.bind();
    let wanted = |changes: &Changes| source.request(tile_request, changes);
    loop {
        let (request, updated) = (wanted(&Changes::default()), client.updated());
        // The client keeps the card for the tile, and a fault for the dump.
        client.fetch(request).await.ok();
        select! {
            () = updated => {}
            () = differs(&request, wanted) => {}
            () = client.reconnected() => {}
        }
    }
}
