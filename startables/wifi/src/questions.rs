//! What the user is asked. A dialog waits while the device is locked.

use std::sync::Arc;

use sysui_core::{Injector, SysUi};
use sysui_dialogs::{Dialog, DialogInput, Dialogs};
use sysui_resources::Strings;

#[derive(Clone)]
pub(crate) struct Questions {
    dialogs: Arc<Dialogs>,
    strings: Arc<Strings>,
}

impl Questions {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self { dialogs: inject.get(), strings: inject.get() }
    }

    /// `prompt` is the id of a message.
    pub async fn passphrase(&self, ssid: &str, prompt: &str) -> Option<String> {
        let dialog = self.dialog(ssid, prompt, "wifi-join").input(DialogInput::Passphrase);
        self.dialogs.ask(dialog).await.confirmed()
    }

    pub async fn hidden_name(&self) -> Option<String> {
        let title = self.strings.get().text("wifi-hidden-name");
        let dialog = self.dialog(&title, "wifi-hidden", "wifi-next").input(DialogInput::Text);
        self.dialogs.ask(dialog).await.confirmed()
    }

    pub async fn may_disconnect(&self, ssid: &str) -> bool {
        let dialog = self.dialog(ssid, "wifi-connected", "wifi-disconnect");
        self.dialogs.ask(dialog).await.confirmed().is_some()
    }

    pub async fn may_forget(&self, ssid: &str) -> bool {
        let dialog = self.dialog(ssid, "wifi-forget-question", "wifi-forget");
        self.dialogs.ask(dialog).await.confirmed().is_some()
    }

    fn dialog(&self, title: &str, message: &str, confirm: &str) -> Dialog {
        let text = self.strings.get();
        let dialog = Dialog::new(title, text.text(message), text.text(confirm));
        dialog.icon("wifi").decline(text.text("wifi-cancel"))
    }
}
