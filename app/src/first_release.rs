//! What release 0.1 gives to every root, even to one without the feature that owns it.
//!
//! A released program may inject `dyn Audio` and leave out the volume dialog, or draw the wallet's
//! messages on a screen of its own. This list is closed: a later feature brings its parts only
//! where it is included.

use sysui_core::{Binder, Module};
use sysui_resources::WordsBinder;

pub(crate) struct FirstRelease;

impl Module for FirstRelease {
    fn configure(&self, binder: &mut Binder) {
        binder.include(sysui_keyguard::Devices);
        binder.include(sysui_notifications::Devices);
        binder.include(sysui_volume::Devices);
        #[cfg(feature = "display")]
        {
            binder.include(sysui_status_bar::InSlots);
            binder.include(sysui_tiles::InShade);
        }
        binder.words(sysui_climate::WORDS);
        binder.words(sysui_config::WORDS);
        binder.words(sysui_controls::WORDS);
        binder.words(sysui_keyguard::WORDS);
        binder.words(sysui_legal_notice::WORDS);
        binder.words(sysui_notifications::WORDS);
        binder.words(sysui_overlay::WORDS);
        binder.words(sysui_rear_view::WORDS);
        binder.words(sysui_status_bar::WORDS);
        binder.words(sysui_tiles::WORDS);
        binder.words(sysui_user_switcher::WORDS);
        binder.words(sysui_volume::WORDS);
        binder.words(sysui_wallet::WORDS);
    }
}
