//! The bars and a fullscreen app, on the phone's screen of 412x892.

use std::time::Duration;

use sysui::{
    Common, Module, Phone,
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::screen::run_all;

const FROM_THE_TOP: &str = "input swipe 200 4 200 150";

async fn in_fullscreen(root: impl Module) -> RunningDevice {
    let device = TestDevice::new(root).start().await;
    run_all(&device, &["sim app open video", "input tap --label 'Full screen'"]).await;
    device
}

/// The app's top and bottom insets, once the bars have had this long.
async fn bars_after(device: &RunningDevice, millis: u64) -> [i64; 2] {
    device.advance(Duration::from_millis(millis)).await;
    let rows = device.run("insets get app").await;
    [&rows[0]["insets"]["top"], &rows[1]["insets"]["bottom"]].map(|inset| inset.as_i64().unwrap())
}

#[tokio::test(start_paused = true)]
async fn a_swipe_from_either_edge_brings_the_bars_back_for_a_moment() {
    let device = in_fullscreen(Phone).await;
    for swipe in [FROM_THE_TOP, "input swipe 200 888 200 700"] {
        run_all(&device, &["input tap 200 4", "input swipe 200 100 200 300"]).await;
        assert_eq!(bars_after(&device, 500).await, [0, 0]);
        device.run(swipe).await;
        assert_eq!(bars_after(&device, 2000).await, [32, 48]);
        assert_eq!(bars_after(&device, 1500).await, [0, 0]);
    }
}

#[tokio::test(start_paused = true)]
async fn the_bars_stay_for_the_shade_and_are_away_again_after_it_and_after_the_lock() {
    let device = in_fullscreen(Phone).await;
    run_all(&device, &[FROM_THE_TOP, "input swipe 200 10 200 700"]).await;
    assert_eq!(bars_after(&device, 10_000).await, [32, 48]);
    device.tap("Back").await;
    assert_eq!(bars_after(&device, 500).await, [0, 0]);
    run_all(&device, &["keyguard lock", "keyguard unlock"]).await;
    assert_eq!(bars_after(&device, 500).await, [0, 0]);
}

#[tokio::test(start_paused = true)]
async fn an_app_is_fullscreen_again_when_the_user_comes_back() {
    let device = in_fullscreen(Phone).await;
    device.run("navigate home").await;
    assert_eq!(bars_after(&device, 10_000).await, [32, 48]);
    device.run("recents activate 1").await;
    assert_eq!(bars_after(&device, 500).await, [0, 0]);
}

#[tokio::test(start_paused = true)]
async fn a_kiosk_has_the_true_insets_and_no_swipe() {
    let device = in_fullscreen(Common).await;
    device.run(FROM_THE_TOP).await;
    assert_eq!(bars_after(&device, 500).await, [0, 0]);
    device.run("sim app fullscreen off").await;
    assert_eq!(bars_after(&device, 500).await, [32, 48]);
}
