//! The dialogs that follow an action: a provider's challenge, and the offer of the lock screen.

use sysui_core::Changes;
use sysui_dialogs::{Answer, Dialog, DialogInput};
use sysui_sdk::controls::{Action, Response};
use sysui_settings::{Setting, SettingsError};
use tokio::{select, sync::oneshot};

use crate::{
    ALLOW_TRIVIAL_CONTROLS, ControlsError, DeviceControls, SHOW_CONTROLS,
    controller::{Outcome, action::Target},
};

/// How often the offer may still be dismissed.
const OFFERS_LEFT: Setting<i64> = Setting::per_user("controls_offers_left", || 2).private();

/// A command's way to answer the open challenge. Dropping it withdraws the challenge.
pub(crate) struct Answerer {
    /// What to prompt with, if the answer is a secret.
    pub prompt: Option<String>,
    sender: oneshot::Sender<(String, oneshot::Sender<Outcome>)>,
}

impl Answerer {
    pub async fn answer(self, text: String) -> Outcome {
        let (sender, outcome) = oneshot::channel();
        self.sender.send((text, sender)).ok();
        outcome.await.map_err(|_| no_challenge())?
    }
}

fn no_challenge() -> ControlsError {
    ControlsError::Refused("no control is waiting for an answer".to_owned())
}

impl DeviceControls {
    pub(crate) fn answerer(&self) -> Result<Answerer, ControlsError> {
        self.challenge.lock().take().filter(|it| !it.sender.is_closed()).ok_or_else(no_challenge)
    }

    /// Asks the user, and sends the action again with their answer. It replaces an older challenge.
    pub(crate) fn challenge(
        &self,
        target: Target,
        action: Action,
        kind: Response,
        is_repeat: bool,
    ) {
        let dialog = self.question(&target, kind, is_repeat);
        let (sender, typed) = oneshot::channel();
        *self.challenge.lock() =
            Some(Answerer { prompt: dialog.input.map(|_| dialog.title.clone()), sender });
        let this = self.clone();
        self.spawner.spawn(async move {
            let (_bond, is_protected) =
                (target.peer.provider.bind(), target.checked.control.auth_required);
            let locked_out = async {
                loop {
                    let changes = Changes::default();
                    changes.read(&this.lock.state());
                    if this.needs_unlock(is_protected) {
                        return;
                    }
                    changes.next().await;
                }
            };
            let (text, caller) = select! {
                biased;
                () = locked_out => return,
                typed = typed => match typed {
                    Ok((text, caller)) => (text, Some(caller)),
                    Err(_) => return,
                },
                answer = this.dialogs.ask(dialog) => match answer {
                    Answer::Confirmed(text) => (text, None),
                    _ => return,
                },
            };
            let target = this.renewed(target).await;
            if !this.needs_unlock(is_protected) {
                let text = if kind == Response::ChallengeAck { "true".to_owned() } else { text };
                let outcome = async { this.send(target?, action, Some(text)).await }.await;
                caller.map(|caller| caller.send(outcome));
            }
        });
    }

    fn question(&self, Target { checked, .. }: &Target, kind: Response, is_repeat: bool) -> Dialog {
        let (title, input) = match (kind, is_repeat) {
            (Response::ChallengePin, false) => ("controls-pin", Some(DialogInput::Pin)),
            (Response::ChallengePin, true) => ("controls-pin-wrong", Some(DialogInput::Pin)),
            (Response::ChallengePassphrase, false) => {
                ("controls-passphrase", Some(DialogInput::Passphrase))
            }
            (Response::ChallengePassphrase, true) => {
                ("controls-passphrase-wrong", Some(DialogInput::Passphrase))
            }
            _ => ("controls-confirm-title", None),
        };
        let text = self.strings.get();
        let dialog =
            Dialog::new(text.text(title), &checked.control.title, text.text("controls-confirm"));
        let mut dialog =
            dialog.icon(checked.icon.clone()).decline(text.text("cancel")).over_lock_screen();
        dialog.input = input;
        dialog
    }

    /// For a user who has just had to unlock for a control that needs no protection.
    pub(crate) async fn offer_lock_screen(self) {
        let (settings, text) = (&self.settings, self.strings.get());
        let left = settings.get(&OFFERS_LEFT);
        if left <= 0 || (settings.get(&SHOW_CONTROLS) && settings.get(&ALLOW_TRIVIAL_CONTROLS)) {
            return;
        }
        let [title, message, yes, no] =
            ["title", "message", "yes", "no"].map(|it| text.text(&format!("controls-offer-{it}")));
        let answer =
            self.dialogs.ask(Dialog::new(title, message, yes).decline(no).icon("house")).await;
        let storing = async {
            if let Answer::Confirmed(_) = answer {
                settings.put(&SHOW_CONTROLS, true).await?;
                settings.put(&ALLOW_TRIVIAL_CONTROLS, true).await?;
            }
            settings.put(&OFFERS_LEFT, if answer == Answer::Dismissed { left - 1 } else { 0 }).await
        };
        storing.await.unwrap_or_else(|error: SettingsError| tracing::warn!("{error}"));
    }
}
