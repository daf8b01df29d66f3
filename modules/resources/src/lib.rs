//! The text and the icons that view models refer to, with no tie to a toolkit.

mod catalogue;
mod icon;
mod image;
mod strings;

use std::{panic::Location, sync::Arc};

pub use catalogue::{Argument, Catalogue};
pub use icon::Icon;
pub use image::{Image, ImageError};
pub use strings::{Strings, Translation};
use sysui_core::{Binder, Module};
use sysui_settings::{SettingsBinder, SettingsModule};

/// The text catalogue, in the current user's language.
pub struct ResourcesModule;

impl Module for ResourcesModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(SettingsModule);
        binder.words(include_str!("../locales/en.ftl"));
        binder.config::<strings::TextConfig>();
        binder.service::<Strings>("resources");
    }
}

/// Lets a built-in module bring its messages.
pub trait WordsBinder {
    /// Adds the text of an English Fluent file to the catalogue. Adding one twice is harmless.
    fn words(&mut self, english: &'static str);
}

impl WordsBinder for Binder {
    #[track_caller]
    fn words(&mut self, english: &'static str) {
        let site = Location::caller().to_string();
        self.contribute_with(&site, move |_| Arc::new(strings::Words(english)));
    }
}
