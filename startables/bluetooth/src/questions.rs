//! What the user is asked. The lock counts as a no.

use std::sync::Arc;

use sysui_core::{Injector, SysUi};
use sysui_dialogs::{Dialog, DialogInput, Dialogs};
use sysui_lock::DeviceLock;
use sysui_resources::Strings;

use crate::model::Question;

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

    /// `None` for a no. A yes has the code, if one was asked for.
    pub async fn ask(&self, device: &str, question: Question) -> Option<String> {
        let text = self.strings.get();
        let cancel = text.text("bluetooth-cancel");
        let with_code = |id, code: &str| text.format(id, [("code", code.into())]);
        let pair =
            |message| Dialog::new(device, message, text.text("bluetooth-pair")).decline(&cancel);
        let dialog = match &question {
            Question::Permit => pair(text.text("bluetooth-permit")),
            Question::Compare(code) => pair(with_code("bluetooth-compare", code)),
            Question::TypeHere => pair(text.text("bluetooth-enter")).input(DialogInput::Pin),
            Question::TypeThere(code) => {
                Dialog::new(device, with_code("bluetooth-type", code), &cancel)
            }
        };
        let answer = self.put(dialog.icon("bluetooth")).await;
        answer.filter(|_| !matches!(question, Question::TypeThere(_)))
    }

    pub async fn may_forget(&self, device: &str) -> bool {
        let text = self.strings.get();
        let dialog = Dialog::new(
            device,
            text.text("bluetooth-forget-question"),
            text.text("bluetooth-forget"),
        );
        let dialog = dialog.icon("bluetooth").decline(text.text("bluetooth-cancel"));
        self.put(dialog).await.is_some()
    }

    async fn put(&self, dialog: Dialog) -> Option<String> {
        self.lock.until_locked(self.dialogs.ask(dialog)).await?.confirmed()
    }
}
