//! Recents, on the phone's screen of 412x892.

use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::json;
use sysui::{
    Phone,
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::screen::{has, run_all, shown};

async fn with_three_apps() -> RunningDevice {
    let device = TestDevice::new(Phone).start().await;
    run_all(&device, &["apps launch maps", "sim app open notes Shopping", "apps launch radio"])
        .await;
    device
}

/// The most recent first, with a star on the active one.
async fn windows(device: &RunningDevice) -> String {
    let list = device.run("recents list").await;
    let name = |window: &serde_json::Value| {
        window["app_id"].as_str().unwrap().to_owned()
            + if window["active"] == true { "*" } else { "" }
    };
    list.as_array().unwrap().iter().map(name).collect::<Vec<_>>().join(" ")
}

#[tokio::test(start_paused = true)]
async fn a_tap_switches_and_the_button_toggles() {
    let device = with_three_apps().await;
    assert_eq!(windows(&device).await, "radio* notes maps");
    for expected in ["recents", "", "recents"] {
        device.tap("Recents").await;
        assert_eq!(shown(&device).await, expected);
    }
    device.tap("Notes, Shopping").await;
    assert_eq!(windows(&device).await, "notes* radio maps");
    assert_eq!(shown(&device).await, "");
    device.tap("Home").await;
    assert_eq!(windows(&device).await, "notes radio maps");
}

#[tokio::test(start_paused = true)]
async fn a_swipe_or_the_cross_closes_and_a_nudge_does_not() {
    let device = with_three_apps().await;
    run_all(&device, &["overlay show recents", "input swipe 150 130 190 130 600"]).await;
    assert_eq!(windows(&device).await, "radio* notes maps");
    device.run("input swipe 100 130 350 130").await;
    assert_eq!(windows(&device).await, "notes* maps");
    device.tap("Close Maps").await;
    device.run("input swipe 300 130 50 130").await;
    assert!(has(&device, "No app is open.").await);
}

#[tokio::test(start_paused = true)]
async fn a_title_is_text() {
    let device = TestDevice::new(Phone).start().await;
    device.run("sim app open x '<b>{ $a }</b>\u{1b}[2J'").await;
    let list = device.try_run("recents list").await.unwrap();
    assert_eq!(list.text, r"1  active  x  <b>{ $a }</b>\u{1b}[2J");
    assert_eq!(list.json[0]["title"], "<b>{ $a }</b>\u{1b}[2J");
}

#[tokio::test(start_paused = true)]
async fn nothing_shows_or_acts_while_locked() {
    let device = with_three_apps().await;
    run_all(&device, &["overlay show recents", "keyguard lock"]).await;
    assert_eq!(shown(&device).await, "keyguard");
    assert_eq!(device.run("recents list").await, json!([]));
    assert_eq!(device.run("state recents").await, json!({"windows": []}));
    for line in
        ["recents activate 1", "recents close 1", "overlay show recents", "navigate recents"]
    {
        assert_eq!(device.try_run(line).await.unwrap_err().to_string(), "the device is locked");
    }
    device.run("keyguard unlock").await;
    assert_eq!(shown(&device).await, "");
    assert_eq!(windows(&device).await, "radio* notes maps");
}

const STEPS: [&str; 14] = [
    "apps launch maps",
    "apps launch notes",
    "navigate back",
    "navigate home",
    "navigate recents",
    "recents activate 1",
    "recents close 1",
    "recents close 2",
    "sim app open radio",
    "sim app fullscreen on",
    "statusbar toggle",
    "keyboard show",
    "keyguard lock",
    "keyguard unlock",
];

/// Whatever has happened, the user is in one app or at home, and has a way to the bars.
async fn check(steps: Vec<&str>) {
    let device = TestDevice::new(Phone).start().await;
    for step in steps {
        device.try_run(step).await.ok();
        device.advance(std::time::Duration::from_secs(1)).await;
        let on_screen = device.run("state windows").await.to_string();
        let shows = |window: &str| on_screen.contains(&format!("\"{window}\""));
        let open = windows(&device).await;
        if device.run("state keyguard").await["locked"] == true {
            assert!(open.is_empty() && !shown(&device).await.contains("recents"));
            assert!(!shows("keyboard") && !shows("top-edge"));
        } else {
            assert_eq!(open.matches('*').count(), usize::from(!shows("home")), "{open}");
            assert_ne!(shows("navigation-bar"), shows("bottom-edge"));
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_sequence_traps_the_user(steps in prop::collection::vec(prop::sample::select(STEPS.as_slice()), 30)) {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        runtime.enable_all().start_paused(true).build().unwrap().block_on(check(steps));
    }
}
