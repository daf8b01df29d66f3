//! The wallet's place in the overlay.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering::Relaxed},
};

use sysui_core::{Binder, Changes};
use sysui_overlay::{
    Overlay, OverlayBinder, OverlayMediator, OverlayViewController, ViewProperties,
};
use sysui_shade::Shade;

use crate::{
    WALLET_VIEW,
    source::{Source, is_up},
};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute_with::<dyn OverlayViewController>(WALLET_VIEW, |inject| {
        Arc::new(Place(inject.get()))
    });
    binder.hide_on_collapse(WALLET_VIEW);
    binder.contribute_with::<dyn OverlayMediator>(WALLET_VIEW, |inject| {
        Arc::new(ReplaceShade { shade: inject.optional(), was_up: AtomicBool::new(false) })
    });
}

struct Place(Arc<Source>);

impl OverlayViewController for Place {
    fn properties(&self) -> ViewProperties {
        ViewProperties::panel(300).collapsible()
    }

    fn back(&self) -> bool {
        self.0.model.send_if_modified(|model| std::mem::take(&mut model.shows_barcode))
    }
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
