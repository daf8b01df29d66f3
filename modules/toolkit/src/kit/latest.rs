//! The value under a finger, on its way to something that answers more slowly than the finger moves.

use std::sync::Arc;

use sysui_core::Publish;
use tokio::sync::{Mutex, watch};

use crate::Ui;

/// Of the values that a finger passes while the device is busy, only the latest is sent.
#[derive(Clone, Default)]
pub struct LatestValue {
    unsent: watch::Sender<Option<u8>>,
    turn: Arc<Mutex<()>>,
}

impl LatestValue {
    /// What to draw: the value that is on its way, or else the device's own.
    pub fn shown(&self, ui: &Ui, actual: u8) -> u8 {
        ui.read(&self.unsent.subscribe()).unwrap_or(actual)
    }

    /// Waits until the device is free, then calls `send` with `value` or with a later one.
    pub async fn send<Sent, E>(self, value: u8, send: impl FnOnce(u8) -> Sent) -> Result<(), E>
    where
        Sent: Future<Output = Result<(), E>>,
    {
        self.unsent.publish(Some(value));
        let _turn = self.turn.lock().await;
        let Some(latest) = *self.unsent.borrow() else { return Ok(()) };
        let outcome = send(latest).await;
        self.unsent.edit(|unsent| _ = unsent.take_if(|unsent| *unsent == latest));
        outcome
    }
}
