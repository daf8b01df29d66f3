//! The lock screen and the PIN pad as views of the overlay.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering::Relaxed},
};

use async_trait::async_trait;
use shaku::Component;
use sysui_core::{Binder, Changes, CommandError};
use sysui_overlay::{Overlay, OverlayMediator, OverlayViewController, Request, ViewProperties};

use crate::Keyguard;

/// The lock screen's name in the overlay.
pub const KEYGUARD_VIEW: &str = "keyguard";

/// The PIN pad's name in the overlay.
pub const BOUNCER_VIEW: &str = "bouncer";

pub(crate) const LOCK_SCREEN: ViewProperties =
    ViewProperties::new(100).protective().blocks_heads_up();

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<LockScreen>(KEYGUARD_VIEW);
    binder.contribute::<Bouncer>(BOUNCER_VIEW);
    binder.contribute_with::<dyn OverlayMediator>(KEYGUARD_VIEW, |inject| {
        let (keyguard, was_up) = (inject.get::<dyn Keyguard>(), AtomicBool::new(false));
        // Each change of the keyguard's sets its views anew, so this undoes a hide from elsewhere.
        Arc::new(move |overlay: &dyn Overlay, changes: &Changes| {
            let model = changes.read(&overlay.model());
            let is_up = model.occluded || model.shows(KEYGUARD_VIEW);
            if was_up.swap(is_up, Relaxed) && !is_up {
                keyguard.cancel();
            }
        })
    });
}

#[derive(Component)]
#[shaku(interface = OverlayViewController)]
struct LockScreen {
    #[shaku(inject)]
    keyguard: Arc<dyn Keyguard>,
}

#[async_trait]
impl OverlayViewController for LockScreen {
    fn properties(&self) -> ViewProperties {
        LOCK_SCREEN
    }

    async fn request(&self, shown: bool) -> Result<Request, CommandError> {
        if shown {
            self.keyguard.lock();
            self.keyguard.confirmation().await?;
        } else if self.keyguard.state().borrow().locked {
            return Err(CommandError::failed(
                "only `sysui keyguard unlock` takes the lock screen away",
            ));
        }
        Ok(Request::Handled)
    }
}

#[derive(Component)]
#[shaku(interface = OverlayViewController)]
struct Bouncer {
    #[shaku(inject)]
    keyguard: Arc<dyn Keyguard>,
}

#[async_trait]
impl OverlayViewController for Bouncer {
    fn properties(&self) -> ViewProperties {
        ViewProperties::new(600).blocks_heads_up()
    }

    async fn request(&self, shown: bool) -> Result<Request, CommandError> {
        if !shown {
            self.keyguard.cancel();
        } else if self.keyguard.state().borrow().secure {
            self.keyguard.dismiss();
        } else {
            return Err(CommandError::failed(
                "the PIN pad shows only on a device that is locked with a PIN",
            ));
        }
        Ok(Request::Handled)
    }
}
