//! A notice that must be accepted once.

mod controller;
#[cfg(feature = "display")]
mod view;

pub use controller::Acceptance;
use sysui_core::{Binder, Module};
use sysui_overlay::{OverlayBinder, ViewProperties, feature::Screen};
use sysui_resources::{Words, WordsBinder, words};
use sysui_settings::SettingsBinder;

const NOTICE_VIEW: &str = "legal-notice";

/// The messages.
pub static WORDS: Words = words!();

/// What a root module includes.
pub mod feature {
    /// Shows the messages `legal-title` and `legal-text` from the first boot until they are accepted.
    pub struct LegalNotice;
}

impl Module for feature::LegalNotice {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        binder.setting(&controller::ACCEPTED);
        binder.overlay_view(NOTICE_VIEW, ViewProperties::panel(700).blocks_heads_up());
        binder.show_while(NOTICE_VIEW, |inject| {
            let acceptance = inject.get::<Acceptance>();
            move |changes| acceptance.is_due(changes)
        });
        binder.words(WORDS);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
