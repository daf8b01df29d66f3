//! The settings screen, by touch.

use std::sync::Arc;

use sysui::{
    Changes, Phone, async_trait,
    preferences::{Preference, PreferenceKind, PreferenceModel, PreferenceResult},
    resources::Translation,
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::screen::{has, run_all, shown};

async fn open(device: TestDevice) -> RunningDevice {
    let device = device.start().await;
    device.run("statusbar expand-settings").await;
    device.tap("Settings").await;
    device
}

async fn tap_all(device: &RunningDevice, labels: &[&str]) {
    for label in labels {
        device.tap(label).await;
    }
}

async fn enter(device: &RunningDevice, pins: &[&str]) {
    for pin in pins {
        for digit in pin.chars() {
            device.tap(&digit.to_string()).await;
        }
        device.tap("Enter").await;
    }
    // A paused clock stands still until the PIN has been hashed.
    device.advance(std::time::Duration::from_millis(50)).await;
}

#[tokio::test(start_paused = true)]
async fn a_pin_is_set_and_removed() {
    let device = open(TestDevice::new(Phone)).await;
    device.tap("Set a PIN").await;
    enter(&device, &["2580", "2581"]).await;
    assert!(has(&device, "The two differed. Enter a new PIN.").await);
    enter(&device, &["2580", "2580"]).await;
    for (pin, is_secure) in [("1111", true), ("2580", false)] {
        device.tap("Remove PIN").await;
        enter(&device, &[pin]).await;
        assert_eq!(device.run("state keyguard").await["secure"], is_secure);
    }
    assert!(device.run("state toast").await["reason"].as_str().unwrap().contains("wrong"));
}

#[tokio::test(start_paused = true)]
async fn the_lock_takes_the_screen_and_its_question_away() {
    let device = open(TestDevice::new(Phone)).await;
    device.tap("Set a PIN").await;
    run_all(&device, &["keyguard lock", "keyguard unlock"]).await;
    assert_eq!(shown(&device).await, "");
    run_all(&device, &["keyguard set-pin\n2580", "keyguard lock", "statusbar expand-settings"])
        .await;
    device.tap("Settings").await;
    assert_eq!(device.run("state keyguard").await["after_unlock"], "Unlocking opens the settings");
    assert!(!shown(&device).await.contains("settings"));
}

#[tokio::test(start_paused = true)]
async fn each_row_changes_what_it_says() {
    let german = |binder: &mut sysui::Binder| {
        binder.contribute_with("de", |_| Translation::new("de", "settings-title = Einstellungen"));
    };
    let device = open(TestDevice::new(Phone).configure(german)).await;
    device.run("sim clock 2026-03-14T13:00:00Z --zone UTC").await;
    tap_all(&device, &["12-hour clock", "Time zone", "Europe", "Berlin"]).await;
    assert_eq!(device.run("state status-bar").await["full_clock"], "2:00 PM");

    tap_all(&device, &["Screen timeout", "10 minutes", "Always-on display"]).await;
    assert_eq!(device.try_run("settings get screen_off_timeout").await.unwrap().text, "600000");
    assert_eq!(device.try_run("settings get doze_always_on").await.unwrap().text, "1");

    let title_width = async || {
        let nodes = device.ui_tree().await;
        nodes.iter().find(|node| node["label"] == "Settings").unwrap()["bounds"]["width"]
            .as_f64()
            .unwrap()
    };
    let before = title_width().await;
    tap_all(&device, &["Text size", "130%"]).await;
    assert!((title_width().await / before - 1.3).abs() < 0.05);

    tap_all(&device, &["Language", "Deutsch"]).await;
    assert!(has(&device, "Einstellungen").await);
}

#[tokio::test(start_paused = true)]
async fn the_lock_screen_can_do_without_notifications() {
    let device = open(TestDevice::new(Phone)).await;
    device.tap("Notifications on the lock screen").await;
    run_all(&device, &["sim notify --app Mail Hello", "keyguard lock"]).await;
    assert!(!format!("{:?}", device.ui_tree().await).contains("Mail"));
    device.run("settings put lock_screen_show_notifications 1").await;
    assert!(format!("{:?}", device.ui_tree().await).contains("Mail"));
}

struct Calibrate;

#[async_trait]
impl Preference for Calibrate {
    fn model(&self, _: &Changes) -> Option<PreferenceModel> {
        Some(PreferenceModel::new(1, "ruler", "Calibrate", PreferenceKind::Action))
    }

    async fn set(&self, _: &str) -> PreferenceResult {
        Err("the scale is not level".into())
    }
}

#[tokio::test(start_paused = true)]
async fn a_row_of_ones_own_shows_its_refusal() {
    let own = |binder: &mut sysui::Binder| {
        binder.contribute_with::<dyn Preference>("own", |_| Arc::new(Calibrate))
    };
    let device = open(TestDevice::new(Phone).configure(own)).await;
    device.tap("Calibrate").await;
    assert!(has(&device, "the scale is not level").await);
}
