use std::time::Duration;

use sysui::{
    Car, Module, Panel, Phone,
    notifications::{Notification, Notifier, Urgency},
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::screen::{Screenshot, has, run_all, shown};

async fn with_timeout(root: impl Module) -> RunningDevice {
    let device = TestDevice::new(root).start().await;
    run_all(
        &device,
        &["settings put legal_notice_accepted 1", "settings put screen_off_timeout 30000"],
    )
    .await;
    device
}

async fn power_after(device: &RunningDevice, seconds: u64) -> String {
    device.advance(Duration::from_secs(seconds)).await;
    device.run("state screen").await["power"].as_str().unwrap().to_owned()
}

#[tokio::test(start_paused = true)]
async fn it_dims_and_then_locks_and_goes_off_unless_it_is_touched() {
    let device = with_timeout(Phone).await;
    assert_eq!(power_after(&device, 22).await, "on");
    device.run("input tap 200 700").await;
    assert_eq!(power_after(&device, 22).await, "on");
    assert_eq!(power_after(&device, 2).await, "dim");
    assert_eq!(shown(&device).await, "");
    assert_eq!(power_after(&device, 7).await, "off");
    assert_eq!(shown(&device).await, "keyguard");
    assert!(Screenshot::of(&device).await.0.rgba().chunks(4).all(|pixel| pixel == [0, 0, 0, 255]));
}

#[tokio::test(start_paused = true)]
async fn the_touch_that_wakes_it_does_nothing_else() {
    let device = with_timeout(Phone).await;
    run_all(&device, &["navigate home"]).await;
    assert_eq!(power_after(&device, 25).await, "dim");
    // The first app of the grid.
    device.run("input tap 58 130").await;
    assert_eq!(power_after(&device, 0).await, "on");
    assert_eq!(device.run("recents list").await, serde_json::json!([]));
    device.run("input tap 58 130").await;
    assert_eq!(device.run("recents list").await[0]["app_id"], "browser");

    run_all(&device, &["screen off", "input swipe 200 800 200 200"]).await;
    assert_eq!(power_after(&device, 0).await, "on");
    assert_eq!(shown(&device).await, "keyguard");
}

#[tokio::test(start_paused = true)]
async fn the_always_on_display_has_the_time_and_the_icons_and_wanders() {
    let device = TestDevice::new(Phone).start().await;
    let lines = [
        "sim clock 2026-03-14T09:41:00Z --zone UTC",
        "sim notify --app Mail Secret",
        "settings put doze_always_on 1",
        "screen off",
    ];
    run_all(&device, &lines).await;
    assert_eq!(power_after(&device, 0).await, "ambient");
    assert!(has(&device, "Mail").await && !has(&device, "Secret").await);
    let mut tops = Vec::new();
    for time in ["09:41", "09:42"] {
        let nodes = device.ui_tree().await;
        tops.push(nodes.iter().find(|node| node["label"] == time).unwrap()["bounds"]["y"].clone());
        device.advance(Duration::from_secs(60)).await;
    }
    assert_ne!(tops[0], tops[1]);
}

#[tokio::test(start_paused = true)]
async fn a_car_keeps_its_screen_on_until_it_is_parked() {
    let device = with_timeout(Car).await;
    run_all(&device, &["screen off", "sim gear drive"]).await;
    assert_eq!(power_after(&device, 600).await, "on");
    assert!(device.try_run("screen off").await.is_err());
    device.run("power key").await;
    assert_eq!(power_after(&device, 1).await, "on");
    device.run("sim gear park").await;
    assert_eq!(power_after(&device, 31).await, "off");
}

#[tokio::test(start_paused = true)]
async fn a_panel_locks_only_with_a_pin() {
    let device = TestDevice::new(Panel).start().await;
    run_all(&device, &["overlay show wifi", "screen off", "screen on"]).await;
    assert_eq!(shown(&device).await, "");
    run_all(&device, &["keyguard set-pin\n2580", "screen off", "screen on"]).await;
    assert_eq!(shown(&device).await, "keyguard");
}

#[tokio::test(start_paused = true)]
async fn a_call_wakes_it_and_a_message_does_not() {
    let device = with_timeout(Phone).await;
    run_all(&device, &["screen off", "sim notify Hello"]).await;
    assert_eq!(power_after(&device, 1).await, "off");
    let call =
        Notification::new("calls", "Ada").category("call.incoming").urgency(Urgency::Critical);
    device.get::<dyn Notifier>().post("call", call);
    assert_eq!(power_after(&device, 45).await, "on");
}
