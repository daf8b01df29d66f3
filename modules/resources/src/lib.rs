//! The text and the icons that view models refer to, with no tie to a toolkit.

mod catalogue;
mod icon;
mod image;
mod number;
mod strings;
mod words;

pub use catalogue::{Argument, Catalogue};
pub use icon::Icon;
pub use image::{Image, ImageError};
pub use strings::{Strings, Translation};
use sysui_core::{Binder, Module};
use sysui_settings::{SettingsBinder, SettingsModule};
pub use words::{Words, WordsBinder};

/// The text catalogue, in the current user's language.
pub struct ResourcesModule;

impl Module for ResourcesModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(SettingsModule);
        binder.words(words!());
        binder.config::<strings::TextConfig>();
        binder.service::<Strings>("resources");
    }
}
