//! `ui tree`, and taps by label.

use serde_json::json;
use sysui::{
    Phone,
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::{
    phone, refused,
    samples::with_samples,
    screen::{run_all, shown},
};

use crate::node;

async fn labels(device: &RunningDevice) -> Vec<String> {
    device.ui_tree().await.iter().map(|node| node["label"].as_str().unwrap().to_owned()).collect()
}

#[tokio::test(start_paused = true)]
async fn it_has_roles_values_and_bounds_in_reading_order() {
    let device = phone().await;
    run_all(&device, &["tiles click flashlight", "statusbar expand-settings"]).await;
    let tile = json!({
        "window": "overlay", "view": "shade", "role": "switch", "label": "Flashlight", "value": true,
        "enabled": true, "focused": false, "bounds": { "x": 16, "y": 240, "width": 186, "height": 72 },
    });
    assert_eq!(node(&device, "Flashlight").await, tile);
    assert_eq!(node(&device, "Brightness").await["role"], "slider");
    let wanted =
        ["Brightness", "Internet", "Bluetooth", "Flashlight", "No notifications", "Back", "Home"];
    let mut labels = labels(&device).await;
    labels.retain(|label| wanted.contains(&label.as_str()));
    // The first Home is the network's name.
    labels.remove(2);
    assert_eq!(labels, wanted);
}

#[tokio::test(start_paused = true)]
async fn what_is_covered_or_out_of_sight_is_left_out() {
    let device = phone().await;
    assert!(!node(&device, "Open the shade").await.is_null());
    device.run("statusbar expand-notifications").await;
    for label in ["Open the shade", "Brightness", "Airplane mode"] {
        assert!(node(&device, label).await.is_null(), "{label}");
    }
    refused(&device, "input tap --label 'Airplane mode'", "no control has").await;
    device.run("overlay show user-switcher").await;
    assert!(node(&device, "Internet").await.is_null());
}

#[tokio::test(start_paused = true)]
async fn it_holds_no_secret_and_nothing_that_the_lock_screen_hides() {
    let folder = tempfile::tempdir().unwrap();
    let device = with_samples(TestDevice::new(Phone), folder.path()).start().await;
    run_all(&device, &["controls off home/alarm", "input text hunter2"]).await;
    let with_text = device.ui_tree().await;
    device.run("input key ctrl+u").await;
    assert_eq!(device.ui_tree().await, with_text);
    assert_eq!(with_text.iter().filter(|node| node["role"] == "text-input").count(), 1);

    let lines = [
        "dialog dismiss",
        "sim notify Confidential Body",
        "keyguard set-pin\n2580",
        "keyguard lock",
    ];
    run_all(&device, &lines).await;
    for line in ["status", "statusbar expand-notifications"] {
        device.run(line).await;
        let all = labels(&device).await.concat();
        assert!(
            all.contains("Messages") && !all.contains("Confidential") && !all.contains("stand-in"),
            "{all}"
        );
    }
    device.run("overlay show bouncer").await;
    let empty = device.ui_tree().await;
    device.run("input text 258").await;
    assert_eq!(device.ui_tree().await, empty);
}

#[tokio::test(start_paused = true)]
async fn an_exact_label_wins_and_a_doubtful_one_lists_the_near_ones() {
    let device = phone().await;
    run_all(&device, &["user add Ada", "user add Adam", "overlay show user-switcher"]).await;
    refused(
        &device,
        "input tap --label Ad",
        "several controls have the label `Ad`; in sight are: `Ada`, `Adam`, `Add user`",
    )
    .await;
    refused(
        &device,
        "input tap --label Ownr",
        "no control has the label `Ownr`; in sight are: `Owner`",
    )
    .await;
    device.run("input long-press --label Ada").await;
    assert!(!node(&device, "Remove Ada?").await.is_null());
    device.tap("Canc").await;
    assert_eq!(shown(&device).await, "user-switcher");
}
