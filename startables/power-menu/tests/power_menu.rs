//! The power key and its menu, on the simulated device.

use std::time::Duration;

use sysui::{
    Phone, features,
    resources::Image,
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::screen::{Screenshot, has, run_all, shown};

async fn power(device: &RunningDevice) -> serde_json::Value {
    device.advance(Duration::from_secs(1)).await;
    device.run("state screen").await["power"].take()
}

async fn hold(device: &RunningDevice) {
    device.run("power key down").await;
    device.advance(Duration::from_secs(1)).await;
    device.run("power key up").await;
}

#[tokio::test(start_paused = true)]
async fn a_press_toggles_the_screen_in_whichever_order_its_halves_come() {
    let device = TestDevice::new(Phone).start().await;
    for press in [
        &["power key"][..],
        &["power key down", "power key up"],
        &["power key up", "power key down"],
    ] {
        for expected in ["off", "on"] {
            run_all(&device, press).await;
            assert_eq!(power(&device).await, expected, "{press:?}");
            assert_eq!(shown(&device).await, "keyguard");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_hold_opens_the_menu_even_on_a_screen_that_is_off() {
    let device = TestDevice::new(Phone).start().await;
    hold(&device).await;
    device.tap("Lock").await;
    assert_eq!(shown(&device).await, "keyguard");
    for (label, asked) in [("Restart", "restart"), ("Power off", "off")] {
        device.run("screen off").await;
        hold(&device).await;
        assert_eq!(power(&device).await, "on");
        assert!(!has(&device, "Lock").await);
        device.tap(label).await;
        assert_eq!(device.run("sim show").await["power"], asked);
    }
}

#[tokio::test(start_paused = true)]
async fn without_the_timeout_a_press_locks() {
    let device = TestDevice::new(Phone).configure(|binder| binder.exclude(features::ScreenTimeout));
    let device = device.start().await;
    device.run("power key").await;
    assert_eq!(shown(&device).await, "keyguard");
    assert_eq!(power(&device).await, "on");
}

#[tokio::test(start_paused = true)]
async fn a_screenshot_is_of_what_is_under_the_menu_and_says_where_it_is() {
    let folder = tempfile::tempdir().unwrap();
    let device = TestDevice::new(Phone).state_dir(folder.path()).start().await;
    let before = Screenshot::baseline(&device).await;
    device.run("statusbar expand-settings").await;
    device.tap("Power menu").await;
    device.tap("Screenshot").await;
    device.advance(Duration::from_secs(1)).await;
    let file = device.run("notifications list").await[0]["body"].take();
    let saved = Image::from_png(&std::fs::read(file.as_str().unwrap()).unwrap()).unwrap();
    assert_eq!(before.difference(&Screenshot(saved)), None);
}
