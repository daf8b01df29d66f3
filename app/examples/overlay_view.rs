//! An overlay view: a controller, a mediator and a view function under one name.
//!
//! Run it, then try `sysui sim battery 2`.

use std::process::ExitCode;

use sysui::{platform::Battery, prelude::*};

struct Thrifty;

impl Module for Thrifty {
    fn configure(&self, binder: &mut Binder) {
        binder.include(sysui::Phone);
        binder.overlay_view("plug-in", ViewProperties::new(800).blocks_heads_up());
        binder.show_while("plug-in", |inject| {
            let battery = inject.get::<dyn Battery>().state();
            move |changes| changes.read(&battery).is_some_and(|it| it.level < 3 && !it.plugged)
        });
        binder.view(slot::Overlay, "plug-in", |_| plug_in);
    }
}

fn plug_in(ui: &Ui) -> Element {
    let notice = kit::placeholder(ui, "plug-zap", "Connect the charger to go on", None);
    kit::card(notice, ui.theme.colors.background, 0.0).into()
}

fn main() -> ExitCode {
    sysui::main_named("thrifty", Thrifty)
}

#[tokio::test(start_paused = true)]
async fn shows_until_the_charger_is_connected() {
    let device = sysui::testing::TestDevice::new(Thrifty).start().await;
    device.run("sim battery 2").await;
    assert_eq!(device.run("state overlay").await["shown"][0], "plug-in");
    device.run("sim battery --plugged").await;
    assert!(device.run("state overlay").await["shown"][0].is_null());
}
