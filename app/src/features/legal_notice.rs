//! A notice that must be accepted once.

use sysui_core::{Binder, Module};
use sysui_overlay::ViewProperties;
use sysui_settings::{Setting, Settings, SettingsBinder};

use super::Screen;
use crate::overlay::OverlayBinder;

pub(crate) const NOTICE_VIEW: &str = "legal-notice";

pub(crate) const NOTICE_ACCEPTED: Setting<bool> =
    Setting::global("legal_notice_accepted", || false);

/// Shows the messages `legal-title` and `legal-text` from the first boot until they are accepted.
pub struct LegalNotice;

impl Module for LegalNotice {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        binder.setting(&NOTICE_ACCEPTED);
        binder.overlay_view(NOTICE_VIEW, ViewProperties::panel(700).blocks_heads_up());
        binder.show_while(NOTICE_VIEW, |inject| {
            let accepted = inject.get::<Settings>().watch(&NOTICE_ACCEPTED);
            move |changes| !changes.read(&accepted)
        });
        #[cfg(feature = "display")]
        binder.contribute::<crate::views::legal_notice::Notice>(NOTICE_VIEW);
    }
}
