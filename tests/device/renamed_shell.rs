//! An integrator's program at several points of its life. The variable `AS` says which.

use std::{env, process::ExitCode};

use sysui::{
    Binder, Module, Variants,
    features::{Keyguard, QuickSettings},
    providers::Samples,
};

struct Kiosk;
struct Counter;

impl Module for Kiosk {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Keyguard);
    }
}

impl Module for Counter {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Kiosk);
    }
}

struct Checkout;

impl Module for Checkout {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Kiosk);
        binder.include(QuickSettings);
        binder.exclude(Samples);
    }
}

fn main() -> ExitCode {
    match env::var("AS").unwrap_or_default().as_str() {
        "Kiosk" => sysui::main(Kiosk),
        "Counter" => sysui::main(Counter),
        "Kiosk, named" => sysui::main_named("till", Kiosk),
        "Counter, named" => sysui::main_named("till", Counter),
        "product" => Variants::new("till", Checkout).product("acme-till", "7.1").main(),
        _ => ExitCode::FAILURE,
    }
}
