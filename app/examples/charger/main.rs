//! A whole product: the kiosk of a charging station, with its own name, font and home screen.
//!
//! Its back end is a TCP server that greets with one valid voucher code a line:
//! `printf 'abc\n' | nc -l 127.0.0.1 7400`. Start and end that while the kiosk runs.

mod backend;
mod home;
mod session;
#[cfg(test)]
mod tests;

use std::process::ExitCode;

use sysui::{
    Variants, features,
    platform::{Battery, Mobile},
    prelude::*,
    providers::Samples,
    resources::Translation,
    views::Font,
};

fn main() -> ExitCode {
    Variants::new("charger", Charger).product("charger", env!("CARGO_PKG_VERSION")).main()
}

struct Charger;

impl Module for Charger {
    fn configure(&self, binder: &mut Binder) {
        binder.include(features::StatusBar);
        binder.exclude(Samples);
        binder.absent::<dyn Battery>();
        binder.absent::<dyn Mobile>();

        binder.setting_default("locale", "de");
        binder.config_defaults(
            "display = { width = 800, height = 480 }
             theme = { text_size = 18, dark.accent = '#5ee0ae', light.accent = '#0b7a55' }",
        );
        binder.contribute_with("regular", |_| Font::new(include_bytes!("Quicksand-Regular.ttf")));
        binder.contribute_with("bold", |_| Font::new(include_bytes!("Quicksand-Bold.ttf")));
        binder.contribute_with("english", |_| Translation::new("en", include_str!("en.ftl")));
        binder.contribute_with("german", |_| Translation::new("de", include_str!("de.ftl")));

        binder.service::<backend::Backend>("backend").max_restarts(u32::MAX);
        binder.contribute::<backend::Icon>("backend");
        binder.service::<session::Meter>("meter");
        binder.contribute_with("home", home::window);
    }
}
