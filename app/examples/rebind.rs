//! A rebound service: every consumer of the battery gets this one, on either platform.

use std::process::ExitCode;

use sysui::{
    platform::{Battery, BatteryState},
    prelude::*,
};
use tokio::sync::watch;

/// A device that runs from the mains, whatever its board's gauge says.
#[derive(Component)]
#[shaku(interface = Battery)]
struct Mains;

impl Battery for Mains {
    fn state(&self) -> watch::Receiver<Option<BatteryState>> {
        watch::channel(None).1
    }
}

struct Desk;

impl Module for Desk {
    fn configure(&self, binder: &mut Binder) {
        binder.include(sysui::Phone);
        binder.bind::<Mains>();
    }
}

fn main() -> ExitCode {
    sysui::main_named("desk", Desk)
}

#[tokio::test(start_paused = true)]
async fn the_status_bar_loses_its_battery() {
    async fn shows_battery(root: impl Module) -> bool {
        let device = sysui::testing::TestDevice::new(root).start().await;
        device
            .get::<dyn sysui::status_bar::StatusBar>()
            .model()
            .borrow()
            .icons
            .iter()
            .any(|it| it.slot == "battery")
    }
    assert!(shows_battery(sysui::Phone).await);
    assert!(!shows_battery(Desk).await);
}
