//! The volume's keys, and when its dialog shows.

use std::time::Duration;

use serde_json::json;
use sysui::{
    Phone,
    platform::Audio,
    testing::{FakeAudio, RunningDevice, TestDevice},
    volume::VolumeControl,
};

use sysui_test_support::{phone, refused, screen::run_all};

async fn is_shown(device: &RunningDevice) -> bool {
    device.run("state volume").await["shown"] == true
}

#[tokio::test(start_paused = true)]
async fn the_keys_step_within_bounds_and_raising_unmutes() {
    let device = TestDevice::new(Phone).config("volume.step = 30").start().await;
    for (words, level, muted) in [
        ("get", 50, false),
        ("up", 80, false),
        ("up", 100, false),
        ("mute", 100, true),
        ("mute on", 100, true),
        ("set 20%", 20, true),
        ("down", 0, true),
        ("up", 30, false),
    ] {
        let output = device.run(&format!("volume {words}")).await;
        assert_eq!(output, json!({"level": level, "muted": muted}), "{words}");
    }
    for level in ["101", "+5", "loud"] {
        refused(&device, &format!("volume set {level}"), "from 0 to 100").await;
    }
}

#[tokio::test(start_paused = true)]
async fn the_dialog_shows_for_a_while_after_any_change() {
    let device = phone().await;
    assert!(!is_shown(&device).await);
    for line in ["sim volume 100", "volume up", "sim volume --muted"] {
        device.run(line).await;
        device.advance(Duration::from_millis(2900)).await;
        assert!(is_shown(&device).await, "{line}");
        device.advance(Duration::from_millis(200)).await;
        assert!(!is_shown(&device).await, "{line}");
    }
    device.get::<dyn VolumeControl>().hold(true);
    device.advance(Duration::from_secs(60)).await;
    assert!(is_shown(&device).await);
}

#[tokio::test(start_paused = true)]
async fn a_server_that_is_away_or_refuses_is_reported() {
    let audio = FakeAudio::default();
    let device = TestDevice::new(Phone).fake::<dyn Audio>(audio.clone()).start().await;
    audio.report(None);
    device.settle().await;
    refused(&device, "volume get", "no sound output").await;
    audio.report(sysui::platform::AudioState::new(70, false));
    device.settle().await;
    assert!(!is_shown(&device).await);
    audio.refuse(Some("access denied"));
    refused(&device, "volume up", "access denied").await;
    assert_eq!(device.run("state toast").await["reason"], "access denied");
}

#[tokio::test(start_paused = true)]
async fn the_dialog_slides_and_mutes() {
    let device = phone().await;
    run_all(&device, &["volume down", "input swipe 150 800 400 800 200", "input tap --label Mute"])
        .await;
    assert_eq!(device.run("volume get").await, json!({"level": 100, "muted": true}));
}

#[tokio::test(start_paused = true)]
async fn the_dialog_offers_the_other_outputs_for_a_while() {
    let device = TestDevice::new(Phone).start().await;
    device.run("volume up").await;
    device.tap("Sound output").await;
    device.advance(std::time::Duration::from_secs(8)).await;
    device.tap("Wired headphones").await;
    let outputs = device.run("volume outputs").await;
    assert_eq!(
        outputs[1],
        serde_json::json!({"id": "headphones", "name": "Wired headphones", "default": true})
    );
    assert_eq!(outputs[0]["default"], false);

    device.tap("Sound output").await;
    device.advance(std::time::Duration::from_secs(11)).await;
    assert_eq!(device.run("state volume").await["shown"], false);
    assert!(
        device.try_run("volume output speakr").await.unwrap_err().to_string().contains("`speaker`")
    );
}
