//! The value under a finger, on its way to something that answers more slowly than the finger moves.

use std::sync::Arc;

use sysui_core::Publish;
use tokio::sync::{Mutex, watch};

use crate::views::Ui;

/// Of the values that a finger passes while the device is busy, only the latest is sent.
#[derive(Clone, Default)]
pub(crate) struct Wish {
    latest: watch::Sender<Option<u8>>,
    turn: Arc<Mutex<()>>,
}

impl Wish {
    /// What to draw.
    pub fn or(&self, ui: &Ui, actual: u8) -> u8 {
        ui.read(&self.latest.subscribe()).unwrap_or(actual)
    }

    pub async fn grant<Sent, E>(self, value: u8, send: impl FnOnce(u8) -> Sent) -> Result<(), E>
    where
        Sent: Future<Output = Result<(), E>>,
    {
        self.latest.publish(Some(value));
        let _turn = self.turn.lock().await;
        let Some(latest) = *self.latest.borrow() else { return Ok(()) };
        let outcome = send(latest).await;
        self.latest.edit(|wanted| _ = wanted.take_if(|wanted| *wanted == latest));
        outcome
    }
}
