//! Notifications and the volume dialog under a finger, on the phone's screen.

use serde_json::{Value, json};

use crate::process::Home;

/// The answer to a script's last line, which must be JSON.
fn after(script: &str) -> Value {
    let output = Home::new().script(script).succeeds();
    serde_json::from_str(output.lines().last().unwrap()).unwrap()
}

fn outcomes(touches: &str) -> Value {
    let posts = "sim notify Hello World --action default --action reply=Reply";
    after(&format!("{posts}\n{touches}\nsim show --json\n"))["notification_outcomes"].clone()
}

#[test]
fn a_heads_up_takes_taps_and_swipes() {
    assert_eq!(outcomes("input tap 200 85")[0], json!([1, {"invoked": "default"}]));
    assert_eq!(outcomes("input tap 206 152")[0], json!([1, {"invoked": "reply"}]));
    assert_eq!(outcomes("input swipe 60 85 340 85 200"), json!([[1, "dismissed"]]));
    assert_eq!(outcomes("input swipe 60 85 100 85 600"), json!([]));
    assert_eq!(outcomes("input swipe 200 110 200 20 100\ninput tap 200 85"), json!([]));
}

#[test]
fn the_shade_dismisses_one_or_all() {
    for touch in ["input swipe 300 360 40 360 200", "input tap 350 285"] {
        let told = outcomes(&format!("statusbar expand-notifications\n{touch}"));
        assert_eq!(told, json!([[1, "dismissed"]]), "{touch}");
    }
}

#[test]
fn a_stray_swipe_on_the_lock_screen_dismisses_nothing() {
    let swipe = "input swipe 40 330 380 330 150";
    assert_eq!(outcomes(&format!("keyguard lock\n{swipe}")), json!([[1, "dismissed"]]));
    assert_eq!(outcomes("keyguard lock\ninput swipe 40 330 380 640 150"), json!([]));
}

#[test]
fn the_volume_dialog_slides_and_mutes() {
    let touches = "input swipe 150 800 400 800 200\ninput tap 368 800";
    let volume = after(&format!("volume down\n{touches}\nvolume get --json\n"));
    assert_eq!(volume, json!({"level": 100, "muted": true}));
}
