//! A provider's request that one of its controls be added, which the user has to confirm.

use futures_util::FutureExt;
use sysui_dialogs::{Answer, Dialog};
use sysui_providers::Denials;
use sysui_sdk::controls::AddResult;
use tokio::time::timeout;
use tracing::warn;

use crate::{DeviceControls, checked::Checked, favorites::Favorite, peer::Asker};

impl DeviceControls {
    pub(super) fn asker(&self) -> Asker {
        let controls = self.clone();
        Box::new(move |provider, checked| controls.clone().request_add(provider, checked).boxed())
    }

    pub(crate) async fn request_add(self, provider: String, checked: Checked) -> AddResult {
        let Ok(peer) = self.peer(&provider) else { return AddResult::NOT_ADDED };
        let favorite = Favorite::of(&provider, &checked.control);
        if self.lock.is_locked() {
            return AddResult::LOCKED;
        }
        let Ok(_asking) = peer.asking.try_lock() else { return AddResult::IN_PROGRESS };
        if self.stored().find(&favorite.id).is_some() {
            return AddResult::ALREADY_ADDED;
        }
        if self.denials.are_final(&provider) {
            return AddResult::NOT_ADDED;
        }
        let _bond = peer.provider.bind();
        let text = self.strings.get();
        let message =
            text.format("controls-request-message", [("provider", peer.provider.name().into())]);
        let dialog = Dialog::new(&favorite.title, message, text.text("controls-request-confirm"))
            .decline(text.text("controls-request-decline"))
            .icon(checked.icon);
        match timeout(Denials::PATIENCE, self.dialogs.ask(dialog)).await {
            Ok(Answer::Confirmed(_)) => match self.store(|stored| stored.add(favorite)).await {
                Ok(_) => {
                    self.denials.forgive(&provider);
                    return AddResult::ADDED;
                }
                Err(error) => warn!("a control of `{provider}` was not added: {error}"),
            },
            // A provider may ask again at once, so closing the dialog counts too.
            Ok(_) => self.denials.add(&provider),
            Err(_) => {}
        }
        AddResult::NOT_ADDED
    }
}
