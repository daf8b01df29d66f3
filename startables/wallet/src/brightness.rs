//! Turns the backlight up while a barcode shows, because a scanner cannot read a dim screen.

use std::sync::Arc;

use parking_lot::Mutex;
use sysui_core::binding;
use sysui_platform::Backlight;
use tokio::sync::watch;
use tracing::warn;

use crate::WalletModel;

const FULL: u8 = 100;

pub(crate) struct Brightness {
    backlight: Arc<dyn Backlight>,
    /// What it was, while it is turned up.
    before: Mutex<Option<u8>>,
}

binding!(Brightness = |inject| Brightness { backlight: inject.get(), before: Mutex::default() }, in SysUi);

impl Brightness {
    pub async fn follow(self: Arc<Self>, mut model: watch::Receiver<WalletModel>) {
        while model.wait_for(|model| model.shows_barcode).await.is_ok() {
            let before = *self.backlight.state().borrow();
            *self.before.lock() = before;
            if before.is_some() {
                self.set(FULL).await;
            }
            model.wait_for(|model| !model.shows_barcode).await.ok();
            self.restore().await;
        }
    }

    /// A level that the user has chosen meanwhile stays.
    pub async fn restore(&self) {
        let is_untouched = *self.backlight.state().borrow() == Some(FULL);
        let before = self.before.lock().take();
        if let Some(level) = before.filter(|_| is_untouched) {
            self.set(level).await;
        }
    }

    async fn set(&self, level: u8) {
        if let Err(error) = self.backlight.set(level).await {
            warn!("the brightness for a barcode: {error}");
        }
    }
}
