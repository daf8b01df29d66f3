//! What the user is asked. The lock counts as a no.

use std::sync::Arc;

use sysui_core::{Injector, SysUi};
use sysui_dialogs::{Dialog, DialogInput, Dialogs};
use sysui_lock::DeviceLock;
use sysui_resources::Strings;

#[derive(Clone)]
pub(crate) struct Questions {
    dialogs: Arc<Dialogs>,
    lock: Arc<dyn DeviceLock>,
    strings: Arc<Strings>,
}

impl Questions {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self { dialogs: inject.get(), lock: inject.get(), strings: inject.get() }
    }

    /// `prompt` is the id of a message.
    pub async fn passphrase(&self, ssid: &str, prompt: &str) -> Option<String> {
        let dialog = self.dialog(ssid, prompt, "wifi-join").input(DialogInput::Passphrase);
        self.put(dialog).await
    }

    /// The heading says so, because a small screen has room for nothing else beside the keys.
    pub async fn passphrase_again(&self, ssid: &str) -> Option<String> {
        let mut dialog =
            self.dialog(ssid, "wifi-wrong", "wifi-join").input(DialogInput::Passphrase);
        std::mem::swap(&mut dialog.title, &mut dialog.message);
        self.put(dialog).await
    }

    pub async fn hidden_name(&self) -> Option<String> {
        let title = self.strings.get().text("wifi-hidden-name");
        let dialog = self.dialog(&title, "wifi-hidden", "wifi-next").input(DialogInput::Text);
        self.put(dialog).await
    }

    pub async fn may_disconnect(&self, ssid: &str) -> bool {
        let dialog = self.dialog(ssid, "wifi-connected", "wifi-disconnect");
        self.put(dialog).await.is_some()
    }

    pub async fn may_forget(&self, ssid: &str) -> bool {
        let dialog = self.dialog(ssid, "wifi-forget-question", "wifi-forget");
        self.put(dialog).await.is_some()
    }

    fn dialog(&self, title: &str, message: &str, confirm: &str) -> Dialog {
        let text = self.strings.get();
        let dialog = Dialog::new(title, text.text(message), text.text(confirm));
        dialog.icon("wifi").decline(text.text("wifi-cancel"))
    }

    async fn put(&self, dialog: Dialog) -> Option<String> {
        self.lock.until_locked(self.dialogs.ask(dialog)).await?.confirmed()
    }
}
