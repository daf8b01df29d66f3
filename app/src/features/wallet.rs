//! The quick-access wallet, and what ties it to the shade.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering::Relaxed},
};

use sysui_core::{Binder, Changes, Module};
use sysui_overlay::{Overlay, OverlayMediator, ViewProperties};
use sysui_shade::Shade;
use sysui_wallet::{WALLET_VIEW, WalletModule};

use super::Screen;
use crate::overlay::OverlayBinder;

/// The startable `wallet`, with its screen, its tile, its lock-screen shortcut and its command.
pub struct Wallet;

impl Module for Wallet {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        binder.include(WalletModule);
        binder.collapsible_view(WALLET_VIEW, ViewProperties::panel(300));
        // The shade goes as the wallet comes up. To collapse every panel would close the wallet too.
        binder.contribute_with::<dyn OverlayMediator>(WALLET_VIEW, |inject| {
            let (shade, was_shown) = (inject.optional::<Shade>(), AtomicBool::new(false));
            Arc::new(move |overlay: &dyn Overlay, changes: &Changes| {
                let is_shown = changes.read(&overlay.model()).shows(WALLET_VIEW);
                if !was_shown.swap(is_shown, Relaxed) && is_shown {
                    shade.iter().for_each(|shade| shade.panel.jump(false));
                }
            })
        });
        #[cfg(feature = "display")]
        crate::views::wallet::contribute(binder);
    }
}
