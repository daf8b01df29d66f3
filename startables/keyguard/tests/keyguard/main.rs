//! The lock screen, on a whole phone.

mod pocket;
mod properties;
mod unlocking;
mod views;
mod waiting;

use sysui::testing::{RunningDevice, TestDevice};
use sysui_test_support::screen::run_all;

const SWIPE_UP: &str = "input swipe 200 780 200 300 200";

async fn is_locked(device: &RunningDevice) -> bool {
    device.run("state keyguard").await["locked"] == true
}

async fn locked(device: TestDevice) -> RunningDevice {
    let device = device.start().await;
    run_all(&device, &["keyguard set-pin\n2580", "keyguard lock"]).await;
    device
}

/// Taps the PIN pad; `E` is its enter key.
async fn tap_keys(device: &RunningDevice, keys: &str) {
    for key in keys.chars() {
        match key {
            '<' => device.tap("Erase").await,
            'E' => device.tap("Enter").await,
            digit => device.tap(&digit.to_string()).await,
        }
    }
}
