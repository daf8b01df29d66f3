//! Which provider the wallet uses, if any, and what to ask of it.

use std::sync::Arc;

use parking_lot::Mutex;
use sysui_core::{Changes, Configuration, Lifecycle, binding};
use sysui_lock::DeviceLock;
use sysui_overlay::Overlay;
use sysui_providers::Providers;
use sysui_sdk::wallet::CardsRequest;
use sysui_settings::{Config, Settings, Users};
use tokio::sync::watch;

use crate::{
    DefaultWallet, WALLET_VIEW, WalletError, WalletModel,
    client::Client,
    config::{ENABLED, PROVIDER, WalletConfig},
    manifest::Declaration,
};

pub(crate) struct Source {
    pub providers: Arc<Providers>,
    pub settings: Arc<Settings>,
    pub lock: Arc<dyn DeviceLock>,
    users: Arc<Users>,
    default: Arc<DefaultWallet>,
    config: Arc<Config<WalletConfig>>,
    lifecycle: Arc<Lifecycle>,
    client: Mutex<Option<Arc<Client>>>,
    pub model: watch::Sender<WalletModel>,
    /// Whether the tile is on screen.
    pub listening: watch::Sender<bool>,
}

binding!(
    Source = |it| Source {
        providers: it.get(),
        settings: it.get(),
        lock: it.get(),
        users: it.get(),
        default: it.get(),
        config: it.get(),
        lifecycle: it.get(),
        client: Mutex::default(),
        model: watch::Sender::default(),
        listening: watch::Sender::default(),
    },
    in SysUi
);

impl Source {
    /// The id of the default payment provider, which need not be installed.
    pub fn chosen(&self, changes: &Changes) -> Option<String> {
        let choice = changes.read(&self.settings.watch(&PROVIDER)).0;
        choice.or_else(|| self.default.0.clone()).filter(|id| !id.is_empty())
    }

    /// The provider to use, or why there is none.
    pub fn find(&self, changes: &Changes) -> Result<Arc<Client>, String> {
        let id = self.chosen(changes);
        let id = id.ok_or("no payment provider is chosen; see `sysui wallet providers`")?;
        let mut offered = self.providers.offering::<Declaration>(changes).into_iter();
        let provider = offered
            .find(|it| it.id() == id)
            .ok_or_else(|| format!("no provider `{id}` offers a wallet"))?;
        // A provider is not told who the user is, so its cards are the owner's.
        if self.users.model(changes).current.0 != 0 {
            return Err("only the device's owner has a wallet".to_owned());
        }
        let enabled = changes.read(&self.settings.watch(&ENABLED)).0;
        if !enabled.unwrap_or(self.default.0 == Some(id)) {
            return Err("it is not enabled; run `sysui wallet enable`".to_owned());
        }
        let mut client = self.client.lock();
        client.take_if(|client| client.provider != provider);
        Ok(client.get_or_insert_with(|| Client::new(provider, self.config.clone())).clone())
    }

    pub fn client(&self) -> Result<Arc<Client>, WalletError> {
        self.find(&Changes::default()).map_err(WalletError::Unavailable)
    }

    /// A request of this `shape`, as things stand.
    pub fn request(
        &self,
        shape: fn(&Configuration, bool) -> CardsRequest,
        changes: &Changes,
    ) -> CardsRequest {
        let screen = changes.read(&self.lifecycle.configuration());
        shape(&screen, changes.read(&self.lock.state()).locked)
    }
}

/// Returns once `read` gives something other than `known`.
pub(crate) async fn differs<T: PartialEq>(known: &T, read: impl Fn(&Changes) -> T) {
    loop {
        let changes = Changes::default();
        if read(&changes) != *known {
            return;
        }
        changes.next().await;
    }
}

/// Whether the wallet's view is on screen.
pub(crate) fn is_up(overlay: &dyn Overlay, changes: &Changes) -> bool {
    changes.pick(&overlay.model(), |model| model.shows(WALLET_VIEW))
}
