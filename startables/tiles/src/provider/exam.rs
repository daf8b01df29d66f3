//! What `sysui providers test` asks of a provider's tiles.

use futures_util::{FutureExt, future::BoxFuture};
use serde_json::{Value, json};
use sysui_core::text::unknown_name;
use sysui_providers::{Exam, IconName, Kind, Response, check_sent_icon};
use sysui_sdk::{
    Error, Result,
    tiles::{AddResult, Dialog, LockState, wire},
    wire::decode,
};
use tokio::time::Instant;

use super::{
    manifest::{Declaration, Declarations},
    update::Shown,
};

impl Kind for Declarations {
    const NAME: &'static str = wire::KIND;

    fn icons(&self) -> Vec<&IconName> {
        self.iter().flat_map(|tile| &tile.icon).collect()
    }

    fn examine<'a>(&'a self, exam: &'a Exam) -> BoxFuture<'a, ()> {
        exam.listen(wire::KIND, answer);
        let all = async move {
            for tile in self.iter() {
                self.examine_tile(tile, exam).await;
            }
        };
        all.boxed()
    }
}

/// As on an unlocked device whose user agrees to nothing.
fn answer(method: &str) -> Result<Response> {
    match method {
        wire::UPDATE | wire::REQUEST_LISTENING | wire::LAUNCH => Ok(Response::DONE),
        wire::LOCK_STATE => Ok(Response::Now(json!(LockState::default()))),
        wire::UNLOCK => Ok(Response::Now(json!(true))),
        // A person takes longer than the shell waits for the answer to a click.
        wire::SHOW_DIALOG => Ok(Response::Later(std::future::pending().boxed())),
        wire::REQUEST_ADD => Ok(Response::Now(json!(AddResult::NOT_ADDED))),
        _ => Err(Error::unknown_method(method)),
    }
}

impl Declarations {
    async fn examine_tile(&self, tile: &Declaration, exam: &Exam) {
        let id = &*tile.id;
        let address = json!({ "tile": id });
        let acts = exam.may_act_on(id);
        if acts {
            exam.call(wire::ADDED, &address).await.ok();
        }
        if exam.require(wire::START_LISTENING, &address).await.is_none() {
            return;
        }
        if !self.hears_update_of(id, false, exam).await {
            exam.mistake(format_args!(
                "it sent no `tiles/update` for `{id}` after `tiles/start_listening`, within {:?}; it is a message of its own, not the result",
 exam.patience()
            ));
        }
        if acts
            && exam.require(wire::CLICK, &address).await.is_some()
            && !self.hears_update_of(id, true, exam).await
        {
            exam.warning(format_args!("it sent no `tiles/update` for `{id}` after `tiles/click`, so the tile does not change"));
        }
        exam.call(wire::STOP_LISTENING, &address).await.ok();
        if acts {
            exam.call(wire::REMOVED, &address).await.ok();
        }
        while let Some((method, params)) = exam.hear(Instant::now()).await {
            self.check(&method, params, acts, exam).await;
        }
        exam.note(format_args!(
            "the tile `{id}` was {}",
            if acts { "listened to and tapped" } else { "listened to" }
        ));
    }

    async fn hears_update_of(&self, id: &str, was_pressed: bool, exam: &Exam) -> bool {
        let mut deadline = Instant::now() + exam.patience();
        let mut has_updated = false;
        while let Some((method, params)) = exam.hear(deadline).await {
            if method == wire::UPDATE && params["tile"] == id {
                has_updated = true;
                deadline = Instant::now();
            }
            self.check(&method, params, was_pressed, exam).await;
        }
        has_updated
    }

    async fn check(&self, method: &str, params: Value, was_pressed: bool, exam: &Exam) {
        if let Err(error) = self.read(method, params, was_pressed).await {
            exam.mistake(format_args!("`{method}`: {error}"));
        }
    }

    async fn read(&self, method: &str, params: Value, was_pressed: bool) -> Result {
        answer(method)?;
        let id = params["tile"].as_str().ok_or("`tile` must be the id of a tile")?;
        let unknown = || unknown_name("tile", id, self.iter().map(|tile| &*tile.id));
        let tile = self.iter().find(|tile| &*tile.id == id).ok_or_else(unknown)?;
        check_sent_icon(&params)?;
        match method {
            wire::UNLOCK | wire::SHOW_DIALOG | wire::LAUNCH if !was_pressed => {
                Err("it is allowed only after a press".into())
            }
            wire::UPDATE => Shown::read(params, tile).await.map(drop),
            wire::SHOW_DIALOG => decode::<Dialog>(params).map(drop),
            wire::LAUNCH => Ok(tile.command(&decode::<wire::Launch>(params)?.command).map(drop)?),
            wire::REQUEST_ADD => decode::<wire::Preview>(params).map(drop),
            wire::REQUEST_LISTENING if !tile.active => Err("the tile is not in active mode".into()),
            _ => Ok(()),
        }
    }
}
