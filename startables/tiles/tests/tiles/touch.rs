//! Quick Settings and the editor under a finger, on the phone's screen of 412x892.

use crate::host::specs;
use sysui::{Phone, testing::TestDevice};
use sysui_test_support::{screen::run_all, with_tiles};

#[tokio::test(start_paused = true)]
async fn full_quick_settings_have_a_slider_and_pages() {
    let config = "[display]\nheight = 470\n[tiles]\ndefault = ['bt', 'dnd', 'dark', 'rotation', 'flashlight']";
    let device = TestDevice::new(Phone).config(config).start().await;
    run_all(
        &device,
        &[
            "statusbar expand-notifications",
            "input swipe 200 60 200 300",
            "input swipe 300 70 111 70",
        ],
    )
    .await;
    assert_eq!(device.run("sim show").await["backlight"], 25);
    run_all(&device, &["input swipe 380 200 30 200", "input tap --label Flashlight"]).await;
    assert_eq!(device.run("sim show").await["torch"], true, "the fifth tile is on the second page");
}

#[tokio::test(start_paused = true)]
async fn the_editor_removes_reorders_and_adds() {
    let device = with_tiles("bt,dnd,dark").await;
    run_all(&device, &["statusbar expand-settings", "input tap --label 'Edit tiles'"]).await;
    device.run("input swipe 356 144 356 304").await;
    assert_eq!(specs(&device).await, "dnd,dark,bt");
    device.tap("Remove Dark theme").await;
    assert_eq!(specs(&device).await, "dnd,bt");
    device.tap("Add Airplane mode").await;
    assert_eq!(specs(&device).await, "dnd,bt,airplane");
}
