//! What a provider asks of the user: a dialog, an unlock, or a place on the list.

use std::{sync::Arc, time::Duration};

use sysui_command_queue::QueuedCommand;
use sysui_core::text::shorten;
use sysui_dialogs::{Answer, Dialog};
use sysui_lock::Purpose;
use sysui_providers::Denials;
use sysui_sdk::{
    Result,
    tiles::{self, AddResult, DialogAnswer, Preview, Update},
};
use tokio::{
    sync::oneshot,
    time::{Instant, timeout},
};
use tracing::warn;

use super::{
    driver::{Driver, PATIENCE, ProviderTile},
    state::Prompt,
    update::{LONGEST_TEXT, Shown},
};

/// How long after a touch a provider may take over the screen.
const TOUCH_LASTS: Duration = Duration::from_secs(10);
const LONGEST_MESSAGE: usize = 2000;

impl ProviderTile {
    pub(super) fn require_touch(&self) -> Result {
        let is_touched =
            self.driver.state.borrow().touched_at.is_some_and(|it| it.elapsed() < TOUCH_LASTS);
        is_touched
            .then_some(())
            .ok_or_else(|| format!("it is allowed only within {TOUCH_LASTS:?} of a press").into())
    }

    pub(super) fn unlock(&self) -> Result<impl Future<Output = bool> + use<>> {
        self.require_touch()?;
        let (open, lock) =
            (Open::new(&self.driver, Prompt::Unlock), self.driver.services.lock.clone());
        let purpose = Purpose::naming("tile-unlocking-lets", self.draw(Shown::default()).label);
        let (sender, unlocked) = oneshot::channel();
        Ok(async move {
            // With no prompt the user has agreed to nothing, so the press is not renewed.
            let was_unlocked =
                lock.when_unlocked_for(purpose, async move { sender.send(()) }).await.is_some();
            was_unlocked || open.close(unlocked.await.is_ok())
        })
    }

    pub(super) fn show_dialog(
        &self,
        asked: tiles::Dialog,
    ) -> Result<impl Future<Output = DialogAnswer> + use<>> {
        self.require_touch()?;
        let open = Open::only(&self.driver, Prompt::Dialog).ok_or("another dialog is open")?;
        let services = self.driver.services.clone();
        let cut = |text: String| shorten(&text, LONGEST_TEXT).into_owned();
        let confirm =
            asked.confirm.map_or_else(|| services.strings.get().text("tile-dialog-ok"), cut);
        let mut dialog =
            Dialog::new(cut(asked.title), shorten(&asked.message, LONGEST_MESSAGE), confirm)
                .icon(self.draw(Shown::default()).icon);
        dialog.decline = asked.decline.map(cut);
        drop(services.commands.post(QueuedCommand::Collapse));
        Ok(async move {
            let answer = match services.dialogs.ask(dialog).await {
                Answer::Confirmed(_) => DialogAnswer::Confirmed,
                Answer::Declined => DialogAnswer::Declined,
                _ => DialogAnswer::Dismissed,
            };
            open.close(answer == DialogAnswer::Confirmed);
            answer
        })
    }

    pub async fn request_add(self, preview: Preview) -> AddResult {
        let (services, spec) = (&self.driver.services, self.spec());
        if services.lock.is_locked() {
            return AddResult::LOCKED;
        }
        let Some(open) = Open::only(&self.driver, Prompt::Add) else {
            return AddResult::IN_PROGRESS;
        };
        if services.denials.are_final(spec) || services.config.borrow().disables(spec) {
            return AddResult::NOT_ADDED;
        }
        if self.driver.state.borrow().slots[self.index].is_listed() {
            return AddResult::ALREADY_ADDED;
        }
        let prompt = self.add_prompt(preview).await;
        let answer = timeout(Denials::PATIENCE, services.dialogs.ask(prompt)).await;
        open.close(false);
        match answer {
            Ok(Answer::Confirmed(_)) => return self.accept().await,
            Ok(Answer::Declined) => services.denials.add(spec),
            _ => {}
        }
        AddResult::NOT_ADDED
    }

    async fn accept(&self) -> AddResult {
        let (driver, spec) = (&self.driver, self.spec());
        let _adding = Open::new(driver, Prompt::Adding);
        driver.services.denials.forgive(spec);
        if let Err(error) = driver.services.host.get().add(spec, None).await {
            warn!("`{spec}` was not added: {error}");
            return AddResult::NOT_ADDED;
        }
        timeout(PATIENCE, driver.until(|state| state.slots[self.index].is_listed())).await.ok();
        AddResult::ADDED
    }

    /// Says which provider the tile is from, and offers to remove it.
    pub(super) async fn show_origin(self) {
        let Some(_open) = Open::only(&self.driver, Prompt::About) else { return };
        let services = &self.driver.services;
        let text = services.strings.get();
        let tile = self.draw(Shown::default());
        let message =
            text.format("tile-origin", [("provider", self.driver.provider.name().into())]);
        let dialog = Dialog::new(tile.label, message, text.text("tile-dialog-ok"))
            .decline(text.text("tile-origin-remove"))
            .icon(tile.icon);
        if services.dialogs.ask(dialog).await == Answer::Declined
            && let Err(error) = services.host.get().remove(self.spec()).await
        {
            warn!("`{}` was not removed: {error}", self.spec());
        }
    }

    /// With an icon that is broken, it shows the manifest's.
    async fn add_prompt(&self, Preview { label, icon, .. }: Preview) -> Dialog {
        let mut labelled = Update::default();
        labelled.label = label;
        let mut pictured = labelled.clone();
        pictured.icon = icon;
        let shown = match Shown::of(pictured).await {
            Ok(shown) => shown,
            Err(_) => Shown::of(labelled).await.unwrap_or_default(),
        };
        let text = self.driver.services.strings.get();
        let tile = self.draw(shown);
        let message =
            text.format("tile-add-message", [("provider", self.driver.provider.name().into())]);
        Dialog::new(tile.label, message, text.text("tile-add-confirm"))
            .decline(text.text("tile-add-decline"))
            .icon(tile.icon)
    }
}

/// A prompt that waits for the user, and keeps its provider bound meanwhile.
struct Open(Arc<Driver>, Prompt);

impl Open {
    fn new(driver: &Arc<Driver>, prompt: Prompt) -> Self {
        driver.edit(|state| state.prompts.push(prompt));
        Self(driver.clone(), prompt)
    }

    /// None if the provider already has one of its kind open.
    fn only(driver: &Arc<Driver>, prompt: Prompt) -> Option<Self> {
        let open = Self::new(driver, prompt);
        let count = driver.state.borrow().prompts.iter().filter(|it| **it == prompt).count();
        (count == 1).then_some(open)
    }

    /// Only a yes lets the provider ask more, so that the user can always get away.
    fn close(self, agreed: bool) -> bool {
        self.0.edit(|state| {
            (state.touched_at, state.was_answered) = (agreed.then(Instant::now), true)
        });
        agreed
    }
}

impl Drop for Open {
    fn drop(&mut self) {
        self.0.edit(|state| state.prompts.extract_if(.., |it| *it == self.1).next());
    }
}
