//! The rows of the settings screen that set and remove the PIN.

use std::sync::Arc;

use async_trait::async_trait;
use sysui_core::{Binder, Changes};
use sysui_dialogs::{Dialog, DialogInput, Dialogs};
use sysui_preferences::{Preference, PreferenceKind, PreferenceModel, PreferenceResult};
use sysui_resources::Strings;

use crate::Keyguard;

pub(crate) fn contribute(binder: &mut Binder) {
    for (name, removes) in [("pin", false), ("remove-pin", true)] {
        binder.contribute_with::<dyn Preference>(name, move |inject| {
            Arc::new(PinRow {
                dialogs: inject.get(),
                keyguard: inject.get(),
                strings: inject.get(),
                removes,
            })
        });
    }
}

struct PinRow {
    dialogs: Arc<Dialogs>,
    keyguard: Arc<dyn Keyguard>,
    strings: Arc<Strings>,
    removes: bool,
}

#[async_trait]
impl Preference for PinRow {
    fn model(&self, changes: &Changes) -> Option<PreferenceModel> {
        let has_pin = changes.pick(&self.keyguard.model(), |model| model.secure);
        let (rank, icon, title) = match (self.removes, has_pin) {
            (false, false) => (100, "lock", "pin-set"),
            (false, true) => (100, "lock", "pin-change"),
            (true, true) => (110, "lock-open", "pin-remove"),
            (true, false) => return None,
        };
        Some(PreferenceModel::new(
            rank,
            icon,
            changes.read(&self.strings).text(title),
            PreferenceKind::Action,
        ))
    }

    async fn set(&self, _: &str) -> PreferenceResult {
        let Some((old, new)) = self.ask_all().await else { return Ok(()) };
        Ok(self.keyguard.set_pin(&old, new.as_deref()).await?)
    }
}

impl PinRow {
    /// The old PIN and the new one, unless the user gives up.
    async fn ask_all(&self) -> Option<(String, Option<String>)> {
        let title = self.model(&Changes::default())?.title;
        let has_pin = self.keyguard.model().borrow().secure;
        let old = if has_pin { self.ask(&title, "pin-current").await? } else { String::new() };
        if self.removes {
            return Some((old, None));
        }
        let mut prompt = "pin-new";
        loop {
            let new = self.ask(&title, prompt).await?;
            if new == self.ask(&title, "pin-again").await? {
                return Some((old, Some(new)));
            }
            prompt = "pin-differs";
        }
    }

    async fn ask(&self, title: &str, prompt: &str) -> Option<String> {
        let text = self.strings.get();
        let dialog = Dialog::new(title, text.text(prompt), title).decline(text.text("pin-cancel"));
        self.dialogs.ask(dialog.icon("lock").input(DialogInput::Pin)).await.confirmed()
    }
}
