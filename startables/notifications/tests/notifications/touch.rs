//! Notifications under a finger, on the phone's screen.

use serde_json::{Value, json};

use sysui_test_support::phone;

/// What the sender of one notification is told, after these commands.
async fn outcomes(lines: &str) -> Value {
    let device = phone().await;
    device.run("sim notify Hello World --action default --action reply=Reply").await;
    for line in lines.lines() {
        device.run(line).await;
    }
    crate::list::outcomes(&device).await
}

#[tokio::test(start_paused = true)]
async fn a_heads_up_takes_taps_and_swipes() {
    assert_eq!(outcomes("input tap --label Hello").await[0], json!([1, {"invoked": "default"}]));
    assert_eq!(outcomes("input tap --label Reply").await[0], json!([1, {"invoked": "reply"}]));
    assert_eq!(outcomes("input swipe 60 85 340 85 200").await, json!([[1, "dismissed"]]));
    assert_eq!(outcomes("input swipe 60 85 100 85 600").await, json!([]));
    assert_eq!(outcomes("input swipe 200 110 200 20 100\ninput tap 200 85").await, json!([]));
}

#[tokio::test(start_paused = true)]
async fn the_shade_dismisses_one_or_all() {
    for touch in ["input swipe 300 360 40 360 200", "input tap --label 'Clear all'"] {
        let told = outcomes(&format!("statusbar expand-notifications\n{touch}")).await;
        assert_eq!(told, json!([[1, "dismissed"]]), "{touch}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_stray_swipe_on_the_lock_screen_dismisses_nothing() {
    let swipe = "input swipe 40 330 380 330 150";
    assert_eq!(outcomes(&format!("keyguard lock\n{swipe}")).await, json!([[1, "dismissed"]]));
    assert_eq!(outcomes("keyguard lock\ninput swipe 40 330 380 640 150").await, json!([]));
}
