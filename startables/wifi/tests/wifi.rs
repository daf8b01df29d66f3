//! Wi-Fi on the simulated device.

use std::time::Duration;

use serde_json::json;
use sysui::{
    Common, Phone,
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::screen::{has, run_all, shown};

/// The saved networks, with a star on the one that is connected.
async fn saved(device: &RunningDevice) -> String {
    let list = device.run("wifi list").await;
    let known = list.as_array().unwrap().iter().filter(|network| network["known"] == true);
    let name = |network: &serde_json::Value| {
        network["ssid"].as_str().unwrap().to_owned()
            + if network["connected"] == true { "*" } else { "" }
    };
    known.map(name).collect::<Vec<_>>().join(" ")
}

async fn on_the_screen() -> RunningDevice {
    let device = TestDevice::new(Phone).start().await;
    device.run("statusbar expand-settings").await;
    device.tap("More of Internet").await;
    device
}

async fn enter(device: &RunningDevice, text: &str) {
    run_all(device, &[&format!("input text '{text}'"), "input key enter"]).await;
}

#[tokio::test(start_paused = true)]
async fn a_wrong_passphrase_is_asked_again_and_changes_nothing() {
    let device = on_the_screen().await;
    device.tap("Library").await;
    enter(&device, "close sesame").await;
    assert!(has(&device, "Wrong passphrase").await);
    assert_eq!(saved(&device).await, "Home*");
    enter(&device, "open sesame").await;
    assert_eq!(saved(&device).await, "Library* Home");
    assert!(device.run("state status-bar").await.to_string().contains("Library"));
    for target in ["dump", "dump buffers", "dump tables"] {
        assert!(!device.try_run(target).await.unwrap().text.contains("sesame"));
    }
    device.tap("Back").await;
    assert_eq!(shown(&device).await, "shade");
}

#[tokio::test(start_paused = true)]
async fn open_saved_and_hidden_networks_are_joined_left_and_forgotten_by_touch() {
    let device = on_the_screen().await;
    for (labels, expected) in [
        (&["Station"][..], "Station* Home"),
        (&["Station", "Disconnect"], "Home Station"),
        (&["Forget Home", "Cancel"], "Home Station"),
        (&["Forget Home", "Forget"], "Station"),
    ] {
        for label in labels {
            device.tap(label).await;
        }
        assert_eq!(saved(&device).await, expected, "{labels:?}");
    }
    device.tap("Hidden network").await;
    enter(&device, "Attic").await;
    enter(&device, "up the stairs").await;
    assert_eq!(saved(&device).await, "Attic* Station");

    device.tap("Mobile data").await;
    assert_eq!(device.run("sim show").await["mobile"]["data_enabled"], false);
    device.tap("Wi-Fi").await;
    assert!(has(&device, "Turn Wi-Fi on to see networks.").await);
}

#[tokio::test(start_paused = true)]
async fn the_command_takes_the_passphrase_from_its_input() {
    let device = TestDevice::new(Phone).start().await;
    let library = json!({"ssid": "Library", "level": 3, "secured": true, "known": false, "connected": false, "in_range": true});
    assert_eq!(device.run("wifi list").await[1], library);
    for (line, reason) in [
        ("wifi connect Library\nnope", "wrong passphrase"),
        ("wifi connect Libary", "did you mean `Library`"),
        ("wifi forget Library", "not saved"),
        ("wifi connect --hidden Cellar\n\n", "not in range"),
    ] {
        let refusal = device.try_run(line).await.unwrap_err().to_string();
        assert!(refusal.contains(reason), "{line}: {refusal}");
    }
    assert_eq!(saved(&device).await, "Home*");
    run_all(
        &device,
        &["wifi connect Library\nopen sesame", "wifi connect Home", "wifi disconnect"],
    )
    .await;
    assert_eq!(saved(&device).await, "Home Library");
}

#[tokio::test(start_paused = true)]
async fn it_scans_only_while_it_is_open() {
    let device = TestDevice::new(Phone).start().await;
    for (line, scans) in [("wifi list", 0), ("overlay show wifi", 3), ("statusbar collapse", 3)] {
        device.run(line).await;
        device.advance(Duration::from_secs(25)).await;
        assert_eq!(device.run("sim show").await["scans"], scans, "{line}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_change_waits_for_the_unlock() {
    let device = TestDevice::new(Phone).start().await;
    run_all(&device, &["keyguard set-pin\n2580", "keyguard lock"]).await;
    for line in [
        "tiles secondary-click internet",
        "wifi disconnect",
        "wifi forget Home",
        "wifi connect Station",
    ] {
        assert_eq!(device.run(line).await["awaits_unlock"], true);
        assert_eq!(shown(&device).await, "keyguard,bouncer");
    }
    assert_eq!(saved(&device).await, "Home*");
    device.run("keyguard unlock\n2580").await;
    assert_eq!(saved(&device).await, "Station* Home");
}

#[tokio::test(start_paused = true)]
async fn the_lock_takes_a_half_typed_passphrase_away() {
    let device = on_the_screen().await;
    device.tap("Library").await;
    run_all(&device, &["input text open", "keyguard lock", "keyguard unlock"]).await;
    assert_eq!(shown(&device).await, "");
}

#[tokio::test(start_paused = true)]
async fn a_kiosk_gains_nothing() {
    let device = TestDevice::new(Common).start().await;
    for line in [
        "wifi list",
        "bluetooth list",
        "power off",
        "screen off",
        "tiles secondary-click internet",
        "tiles secondary-click bt",
        "overlay show settings",
        "overlay show power-menu",
    ] {
        assert!(device.try_run(line).await.is_err(), "{line}");
    }
    device.run("settings put screen_off_timeout 2000").await;
    device.advance(Duration::from_secs(3600)).await;
    assert_eq!(shown(&device).await, "");
}
