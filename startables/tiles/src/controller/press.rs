//! A press: policy and the lock are checked once, here, and then it waits its turn at its tile.

use std::{panic::AssertUnwindSafe, sync::Arc, time::Duration};

use futures_util::FutureExt;
use sysui_command_queue::QueuedCommand;
use sysui_core::{Changes, Publish, text::panic_message};
use sysui_dialogs::Dialog;
use sysui_lock::{Performed, Purpose};
use tokio::{select, time::timeout};
use tracing::{debug, warn};

use super::Host;
use crate::{Press, TileState, TilesError};

const PRESS_DEADLINE: Duration = Duration::from_secs(10);

/// A fair lock, so presses run in the order that they came.
pub(super) type Queue = Arc<tokio::sync::Mutex<()>>;

impl Host {
    /// A press that still waits for its provider when the user leaves would act behind their back.
    pub(super) async fn handle_press(
        &self,
        spec: &str,
        press: Press,
    ) -> Result<Performed, TilesError> {
        let Ok(tile) = self.provided.find(spec) else { return self.admit(spec, press).await };
        select! {
            biased;
            outcome = self.admit(spec, press) => outcome,
            () = tile.left_waiting() => Err(TilesError::Failed(format!(
                "the press was dropped: the shade closed before the provider of `{spec}` had started"
            ))),
        }
    }

    async fn admit(&self, spec: &str, press: Press) -> Result<Performed, TilesError> {
        if self.listed(spec)?.state == TileState::Unavailable {
            // Its provider may only be starting.
            self.provided.settle(Some(spec)).await;
        }
        let model = self.listed(spec)?;
        let refuse = |reason: &str| Err(TilesError::Failed(format!("the tile `{spec}` {reason}")));
        let needs_unlock = match press {
            _ if model.disabled_by_policy => {
                self.blocked.publish(Some(model.label));
                return refuse("is disabled by policy");
            }
            Press::Click if model.state == TileState::Unavailable => {
                let fault = self.provided.find(spec).ok().and_then(|tile| tile.fault());
                return refuse(
                    &fault.map_or("is unavailable".into(), |it| format!("is unavailable: {it}")),
                );
            }
            Press::SecondaryClick if !model.handles_secondary_click => {
                return refuse("has no second target");
            }
            Press::SecondaryClick if model.details.is_some() => true,
            Press::Click | Press::SecondaryClick => {
                self.lock.is_secure()
                    && self.config.borrow().need_unlock.iter().any(|it| it == spec)
            }
            Press::LongClick if !model.handles_long_click => return refuse("takes no long press"),
            Press::LongClick => true,
        };
        let delivery = self.clone().deliver(spec.to_owned(), press, model.details);
        let outcome = if needs_unlock {
            let message = if press == Press::LongClick {
                "tile-unlocking-holds"
            } else {
                "tile-unlocking-taps"
            };
            self.lock.when_unlocked_for(Purpose::naming(message, model.label), delivery).await
        } else {
            Some(delivery.await)
        };
        outcome.map_or(Ok(Performed::AwaitsUnlock), |result| result.map(|()| Performed::Done))
    }

    async fn deliver(
        self,
        spec: String,
        press: Press,
        details: Option<String>,
    ) -> Result<(), TilesError> {
        debug!("{press:?} on `{spec}`");
        let tile = self.tile(&spec);
        let tile = tile.ok_or_else(|| self.not_listed(&spec))?;
        let queue = self.queues.lock().entry(spec.clone()).or_default().clone();
        let settings_command = self.config.borrow().settings.get(&spec).cloned();
        let handle = async {
            let _turn = queue.lock().await;
            match (press, settings_command) {
                (Press::Click, _) => tile.click().await,
                (Press::SecondaryClick, _) => match &details {
                    Some(view) => {
                        self.overlay.set_shown(view, true);
                        Ok(())
                    }
                    None => tile.secondary_click().await,
                },
                (Press::LongClick, None) => tile.long_click().await,
                (Press::LongClick, Some(command)) => {
                    self.launcher.launch(&command)?;
                    drop(self.commands.post(QueuedCommand::Collapse));
                    Ok(())
                }
            }
        };
        let cause = match timeout(PRESS_DEADLINE, AssertUnwindSafe(handle).catch_unwind()).await {
            Ok(Ok(Ok(()))) => return Ok(()),
            Ok(Ok(Err(error))) => error.to_string(),
            Ok(Err(payload)) => format!("it panicked: {}", panic_message(&*payload)),
            Err(_) => format!("it did not answer within {PRESS_DEADLINE:?}"),
        };
        self.toasts.show(&cause);
        let message = format!("the tile `{spec}` failed: {cause}");
        warn!("{message}");
        Err(TilesError::Failed(message))
    }

    /// Shows one dialog, however often forbidden tiles are pressed while it is up.
    pub(super) async fn explain_policy(self) {
        loop {
            let changes = Changes::default();
            let Some(label) = changes.read(&self.blocked.subscribe()) else {
                changes.next().await;
                continue;
            };
            let (text, message) = (self.strings.get(), self.config.get().disabled_message);
            let message = message.unwrap_or_else(|| text.text("tile-disabled-message"));
            let dialog = Dialog::new(label, message, text.text("tile-dialog-ok"));
            self.dialogs.ask(dialog.icon("shield").over_lock_screen()).await;
            self.blocked.publish(None);
        }
    }
}
