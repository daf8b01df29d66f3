//! Actions that wait for the unlock.

use std::time::Duration;

use sysui::{
    Phone,
    lock::{DeviceLock, Purpose},
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::{
    column, row,
    screen::{Screenshot, run_all, shown},
};

use crate::{is_locked, locked};

const TAP_ADD_USER: [&str; 2] = ["overlay show user-switcher", "input tap --label 'Add user'"];

async fn after_unlock(device: &RunningDevice) -> String {
    device.run("state keyguard").await["after_unlock"].as_str().unwrap_or_default().to_owned()
}

async fn unlock(device: &RunningDevice) {
    device.run("keyguard unlock\n2580").await;
    // A paused clock stands still until the database has been written.
    device.advance(Duration::from_secs(1)).await;
}

#[tokio::test(start_paused = true)]
async fn an_action_waits_for_the_unlock_and_is_forgotten_on_cancel() {
    let device = locked(TestDevice::new(Phone)).await;
    assert_eq!(device.run("tiles click airplane").await["awaits_unlock"], true);
    run_all(&device, &["input key escape", "keyguard unlock\n2580", "keyguard lock"]).await;
    assert_eq!(device.run("sim show").await["airplane"], false);

    run_all(&device, &["tiles click bt", "tiles click airplane", "keyguard unlock\n2580"]).await;
    let state = device.run("sim show").await;
    assert!(
        state["airplane"] == true && state["bluetooth"]["enabled"] == false,
        "only the latest runs"
    );
}

#[tokio::test(start_paused = true)]
async fn the_pad_says_what_the_unlock_will_do() {
    let device = locked(TestDevice::new(Phone)).await;
    run_all(&device, &["sim notify Secret --app Mail --action default", "overlay show bouncer"])
        .await;
    assert_eq!(after_unlock(&device).await, "");
    let plain = Screenshot::baseline(&device).await;
    for (line, sentence) in [
        ("tiles click airplane", "Unlocking taps the tile Airplane mode"),
        ("notifications invoke 1", "Unlocking opens a notification from Mail"),
        ("notifications silence Mail", "Unlocking silences Mail"),
        ("network sign-in", "Unlocking opens the network’s sign-in page"),
    ] {
        device.run(line).await;
        assert_eq!(after_unlock(&device).await, sentence);
        assert!(Screenshot::of(&device).await.difference(&plain).is_some());
    }
    let lock = device.get::<dyn DeviceLock>();
    lock.when_unlocked_for(Purpose::Text("Unlocking opens the garage".into()), async {}).await;
    assert_eq!(after_unlock(&device).await, "Unlocking opens the garage");
    lock.when_unlocked(async {}).await;
    assert!(after_unlock(&device).await.contains("what was last asked for"));
}

#[tokio::test(start_paused = true)]
async fn an_action_lapses_after_half_a_minute_and_when_the_screen_goes_off() {
    let device = locked(TestDevice::new(Phone)).await;
    run_all(&device, &TAP_ADD_USER).await;
    device.advance(Duration::from_secs(29)).await;
    assert!(after_unlock(&device).await.contains("adds a user"));
    device.advance(Duration::from_secs(2)).await;
    assert_eq!(after_unlock(&device).await, "");
    unlock(&device).await;

    device.run("keyguard lock").await;
    run_all(&device, &TAP_ADD_USER).await;
    assert_eq!(shown(&device).await, "keyguard,user-switcher,bouncer");
    device.run("sim sleep").await;
    unlock(&device).await;
    assert_eq!(column(&device.run("user list").await, "name"), ["Owner"]);
}

#[tokio::test(start_paused = true)]
async fn a_tap_on_a_user_with_no_pin_asks_for_the_unlock_first() {
    let device = TestDevice::new(Phone).start().await;
    run_all(&device, &["user add Ada", "keyguard set-pin\n2580", "keyguard lock"]).await;
    run_all(&device, &["overlay show user-switcher", "input tap --label Ada"]).await;
    assert!(after_unlock(&device).await.contains("switches to Ada"));
    assert_eq!(row(&device.run("user list").await, "name", "Owner")["current"], true);
    unlock(&device).await;
    assert_eq!(row(&device.run("user list").await, "name", "Ada")["current"], true);
    assert!(!is_locked(&device).await);
}
