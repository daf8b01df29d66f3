//! The button that brings the keyboard up.

use sysui::{
    Car, Phone,
    platform::Keyboard,
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::screen::{has, run_all};

async fn is_up(device: &RunningDevice) -> bool {
    device.settle().await;
    device.get::<dyn Keyboard>().state().borrow().is_some()
}

#[tokio::test(start_paused = true)]
async fn it_goes_with_its_button_with_back_with_home_and_with_the_lock() {
    let device = TestDevice::new(Phone).start().await;
    for away in ["input tap --label Keyboard", "navigate back", "navigate home", "keyguard lock"] {
        device.run("apps launch notes").await;
        device.tap("Keyboard").await;
        assert!(is_up(&device).await);
        device.run(away).await;
        assert!(!is_up(&device).await, "{away}");
    }
    let refusal = device.try_run("keyboard show").await.unwrap_err();
    assert_eq!(refusal.to_string(), "the device is locked");
}

#[tokio::test(start_paused = true)]
async fn back_puts_the_keyboard_away_before_it_reaches_the_app() {
    let device = TestDevice::new(Phone).start().await;
    run_all(&device, &["apps launch notes", "keyboard show", "navigate back"]).await;
    assert_eq!(device.run("recents list").await[0]["active"], true);
}

#[tokio::test(start_paused = true)]
async fn there_is_none_in_drive_or_without_a_command() {
    let car = TestDevice::new(Car).start().await;
    run_all(&car, &["input key enter", "keyboard show", "sim gear drive"]).await;
    assert!(!is_up(&car).await && !has(&car, "Keyboard").await);

    let phone = TestDevice::new(Phone).config("keyboard.command = []").start().await;
    assert!(!has(&phone, "Keyboard").await);
    assert!(phone.try_run("keyboard show").await.unwrap_err().to_string().contains("[keyboard]"));
}
