//! The lock screen, its PIN pad, and the windows that go with them.

mod bouncer;
mod lock_screen;
mod windows;

use std::sync::Arc;

use sysui_core::Binder;
use sysui_toolkit::{View, slot};

use crate::{BOUNCER_VIEW, KEYGUARD_VIEW};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute_with::<dyn View<slot::Overlay>>(KEYGUARD_VIEW, |inject| {
        Arc::new(lock_screen::LockScreen::new(inject))
    });
    binder.contribute::<bouncer::Bouncer>(BOUNCER_VIEW);
    binder.contribute::<windows::Cover>("keyguard-cover");
    binder.contribute::<windows::TapAgain>("tap-again");
}
