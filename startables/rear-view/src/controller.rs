//! When the camera shows.

use sysui_core::{Changes, Injector, SysUi};
use sysui_overlay::Overlay;
use sysui_platform::{Gear, Vehicle};

pub(crate) fn in_reverse(inject: &Injector<SysUi>) -> impl Fn(&Changes) -> bool + use<> {
    let gear = inject.get::<dyn Vehicle>().gear();
    let overlay = inject.get::<dyn Overlay>().model();
    move |changes| {
        // Reading the overlay brings the camera back if something hides it.
        changes.read(&overlay);
        changes.read(&gear) == Some(Gear::Reverse)
    }
}
