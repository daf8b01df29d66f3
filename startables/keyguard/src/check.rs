//! What `sysui check` says of the lock screen.

use std::sync::Arc;

use sysui_core::{Check, Findings, Injector, SysUi};
use sysui_overlay::OverlayViewController;

use crate::{BOUNCER_VIEW, KEYGUARD_VIEW, overlay::LOCK_SCREEN};

/// Names the overlay views that anyone who holds the locked device may get to see.
pub(crate) struct ViewsOverLock(Vec<(String, Arc<dyn OverlayViewController>)>);

impl ViewsOverLock {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self(inject.members())
    }
}

impl Check for ViewsOverLock {
    fn check(&self, findings: &mut Findings) {
        let mut names: Vec<_> = (self.0.iter())
            .filter(|(_, view)| view.properties().can_show_over(LOCK_SCREEN))
            .map(|(name, _)| name.as_str())
            .filter(|name| ![KEYGUARD_VIEW, BOUNCER_VIEW].contains(name))
            .collect();
        names.sort_unstable();
        if !names.is_empty() {
            findings.note(format_args!(
                "these views can show while the device is locked: {}; \
                 `ViewProperties::hidden_while_locked` keeps one away",
                names.join(", ")
            ));
        }
    }
}
