//! What a provider asks of the shell. It can name only the tiles in its own manifest.

use std::sync::Weak;

use async_trait::async_trait;
use futures_util::FutureExt;
use serde_json::{Value, json};
use sysui_core::text::{shorten, unknown_name};
use sysui_providers::{Receiver, Response};
use sysui_sdk::{
    Error, Result,
    tiles::{
        AddResult,
        wire::{self, Addressed, Launch},
    },
    wire::decode,
};
use tokio::time::Instant;

use super::{Driver, ProviderTile};
use crate::provider::update::Shown;

/// The driver owns its inbox.
pub(in crate::provider) struct Inbox(pub Weak<Driver>);

#[async_trait]
impl Receiver for Inbox {
    async fn receive(&self, method: &str, params: Value) -> Result<Response> {
        let driver = self.0.upgrade().ok_or("the tile host has stopped")?;
        let Addressed { tile: id, body: () } = decode(json!({ "tile": params.get("tile") }))
            .map_err(|_| Error::invalid_params("`tile` must be the id of a tile"))?;
        let ids = || driver.provider.declaration().iter().map(|tile| &*tile.id);
        let tile = match ids().position(|own| own == id) {
            Some(index) => ProviderTile { driver: driver.clone(), index },
            None if method == wire::REQUEST_ADD => {
                return Ok(Response::Now(json!(AddResult::UNKNOWN_TILE)));
            }
            None => return Err(Error::invalid_params(unknown_name("tile", &id, ids()))),
        };
        match method {
            wire::UPDATE => tile.update(params).await?,
            wire::REQUEST_LISTENING if tile.declaration().active => {
                tile.request_listening().map_err(Error::failed)?;
            }
            wire::REQUEST_LISTENING => return Err("the tile is not in active mode".into()),
            wire::LOCK_STATE => {
                let state = *driver.services.lock.state().borrow();
                return Ok(Response::Now(
                    json!({ "locked": state.locked, "secure": state.secure }),
                ));
            }
            wire::LAUNCH => {
                let Launch { command, .. } = decode(params)?;
                tile.require_touch()?;
                tile.launch(tile.declaration().command(&command)?).await?;
            }
            wire::UNLOCK => return Ok(later(tile.unlock()?)),
            wire::SHOW_DIALOG => return Ok(later(tile.show_dialog(decode(params)?)?)),
            wire::REQUEST_ADD => {
                return Ok(later(tile.request_add(decode(params).unwrap_or_default())));
            }
            _ => return Err(Error::unknown_method(method)),
        }
        Ok(Response::DONE)
    }
}

fn later(answer: impl Future<Output: serde::Serialize> + Send + 'static) -> Response {
    Response::Later(answer.map(sysui_sdk::wire::encode).boxed())
}

impl ProviderTile {
    /// A bad update makes the tile unavailable until the next good one.
    async fn update(&self, params: Value) -> Result {
        let shown = Shown::read(params, self.declaration()).await;
        let shown =
            shown.map_err(|error| format!("a bad update: {}", shorten(&error.message, 300)));
        let outcome = shown.as_ref().map(drop).map_err(Error::invalid_params);
        self.driver.edit(|state| {
            let slot = &mut state.slots[self.index];
            if slot.is_listed() {
                slot.shown = Some(shown);
                slot.fresh_at = Some(Instant::now());
            }
        });
        outcome
    }
}
