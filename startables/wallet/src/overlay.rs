//! The wallet's place in the overlay.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering::Relaxed},
};

use sysui_core::{Binder, Changes};
use sysui_overlay::{Overlay, OverlayBinder, OverlayMediator, ViewProperties};
use sysui_shade::Shade;

use crate::{WALLET_VIEW, source::is_up};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.collapsible_view(WALLET_VIEW, ViewProperties::panel(300));
    binder.contribute_with::<dyn OverlayMediator>(WALLET_VIEW, |inject| {
        Arc::new(ReplaceShade { shade: inject.optional(), was_up: AtomicBool::new(false) })
    });
}

/// The shade goes as the wallet comes up. To collapse every panel would close the wallet too.
struct ReplaceShade {
    shade: Option<Arc<Shade>>,
    was_up: AtomicBool,
}

impl OverlayMediator for ReplaceShade {
    fn mediate(&self, overlay: &dyn Overlay, changes: &Changes) {
        let is_up = is_up(overlay, changes);
        let was_up = self.was_up.swap(is_up, Relaxed);
        if is_up
            && !was_up
            && let Some(shade) = &self.shade
        {
            shade.panel.jump(false);
        }
    }
}
