//! Unlocking by touch and by key, and every way round it.

use std::time::Duration;

use sysui::{
    Phone, async_trait,
    lock::{CredentialError, Credentials},
    overlay::Overlay,
    platform::Session,
    testing::{FakeSession, TestDevice},
    users::UserId,
    views::{Element, Ui, View, slot},
};

use sysui_test_support::{
    column, phone, refused,
    screen::{ACCENT, BACKGROUND, Screenshot, run_all, shown},
};

use crate::{SWIPE_UP, is_locked, locked, tap_keys};

#[tokio::test(start_paused = true)]
async fn touches_alone_unlock_and_leave_no_trace_of_the_pin() {
    let device = locked(TestDevice::new(Phone)).await;
    device.run(SWIPE_UP).await;
    assert_eq!(shown(&device).await, "keyguard,bouncer");
    tap_keys(&device, "2581E").await;
    assert_eq!(device.run("state keyguard").await["rejection"], "wrong-pin");
    tap_keys(&device, "2589<0E").await;
    assert!(!is_locked(&device).await);
    assert_eq!(shown(&device).await, "");
    for line in ["settings list", "dump", "dump --dump-priority NORMAL"] {
        let text = device.try_run(line).await.unwrap().text;
        // As a whole word, because a time of day or a duration can have the same digits.
        let mut words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '.');
        assert!(words.all(|word| word != "2580") && !text.contains("argon2"), "{line}: {text}");
    }
    let judged = device.try_run("dump falsing").await.unwrap().text;
    assert!(judged.contains("swipe for Unlock") && !judged.contains("tap"), "{judged}");
}

#[tokio::test(start_paused = true)]
async fn no_command_gets_round_the_lock() {
    let device = TestDevice::new(Phone).start().await;
    run_all(&device, &["user add Guest", "keyguard set-pin\n2580", "keyguard lock"]).await;
    let (status, settings) = (device.run("status").await, device.run("settings list").await);
    let restarts = column(&status, "name").into_iter().map(|name| format!("restart {name}"));
    let keys = column(&settings, "key").into_iter().chain(["users", "wrong_pins", "locked"]);
    let edits =
        keys.flat_map(|key| [format!("settings put {key} 0"), format!("settings delete {key}")]);
    let others = [
        "overlay hide keyguard",
        "overlay hide bouncer",
        "statusbar collapse",
        "insets show system-bars",
        "input key escape",
        "input tap 206 868",
        "sim sleep",
        "sim keyboard on",
        "sim clock 2040-01-01T00:00:00Z",
        "sim battery --absent",
        "demo exit",
        "keyguard unlock\n",
        "keyguard unlock\n0000",
        "keyguard clear-pin\n2580",
        "keyguard set-pin\n2580\n1111",
        "user add Thief",
        "user remove Guest",
    ];
    for line in restarts.chain(edits).chain(others.map(String::from)) {
        device.try_run(&line).await.ok();
        assert!(is_locked(&device).await && shown(&device).await == "keyguard", "{line}");
    }
    device.get::<dyn Overlay>().set_shown("keyguard", false);
    device.settle().await;
    assert_eq!(shown(&device).await, "keyguard");
    assert_eq!(device.run("user list").await.as_array().unwrap().len(), 2);

    refused(&device, "user switch Guest", "has no PIN").await;
    run_all(&device, &["keyguard unlock\n2580", "user switch Guest", "user switch Owner"]).await;
    assert!(is_locked(&device).await, "a switch to a user with a PIN locks");
    device.run("keyguard unlock\n2580").await;
    refused(&device, "keyguard set-pin\n0000\n1111", "wrong PIN").await;
    refused(&device, "keyguard set-pin\n2580\n12", "4 to 16 digits").await;
}

#[derive(sysui::Component)]
#[shaku(interface = View<slot::Overlay>)]
struct Crashing;

impl View<slot::Overlay> for Crashing {
    fn view(&self, _: &Ui) -> Element {
        std::panic::resume_unwind(Box::new("boom"))
    }
}

#[tokio::test(start_paused = true)]
async fn a_crashed_lock_screen_still_hides_the_apps() {
    let device =
        locked(TestDevice::new(Phone).configure(|binder| binder.replace::<Crashing>("keyguard")))
            .await;
    let screenshot = Screenshot::of(&device).await;
    assert!([5, 200, 804, 885].iter().all(|&y| screenshot.color(350, y) == BACKGROUND));
    assert!(is_locked(&device).await);
    device.run("input swipe 200 780 200 300").await;
    assert_eq!(shown(&device).await, "keyguard,bouncer", "the owner can still get in");
}

#[tokio::test(start_paused = true)]
async fn wrong_tries_bring_a_growing_wait_that_survives_a_restart() {
    let folder = tempfile::tempdir().unwrap();
    let device = locked(TestDevice::new(Phone).state_dir(folder.path())).await;
    for _ in 0..5 {
        refused(&device, "keyguard unlock\n0000", "wrong PIN").await;
    }
    refused(&device, "keyguard unlock\n2580", "wait 30 s").await;
    device.advance(Duration::from_secs(30)).await;
    refused(&device, "keyguard unlock\n0000", "wrong PIN").await;
    device.stop().await;

    let device = TestDevice::new(Phone).state_dir(folder.path()).start().await;
    refused(&device, "keyguard unlock\n2580", "wait 60 s").await;
    device.advance(Duration::from_secs(60)).await;
    run_all(&device, &["keyguard unlock\n2580", "keyguard lock"]).await;
    refused(&device, "keyguard unlock\n0000", "wrong PIN").await;
    device.run("keyguard unlock\n2580").await;
}

#[tokio::test(start_paused = true)]
async fn occlusion_hides_the_lock_screen_without_unlocking_and_sleep_locks() {
    let device = phone().await;
    run_all(&device, &["statusbar expand-settings", "sim sleep", "input tap 5 5"]).await;
    assert_eq!(shown(&device).await, "keyguard");
    device.run("overlay occlude on").await;
    assert!(is_locked(&device).await && shown(&device).await.is_empty());
    device.run("overlay occlude off").await;
    assert_eq!(shown(&device).await, "keyguard");
}

struct Token;

#[async_trait]
impl Credentials for Token {
    async fn exists(&self, _: UserId) -> Result<bool, CredentialError> {
        Ok(true)
    }

    async fn verify(&self, _: UserId, pin: &str) -> Result<bool, CredentialError> {
        Ok(pin == "42")
    }
}

#[tokio::test(start_paused = true)]
async fn the_credential_check_can_be_replaced() {
    let device = TestDevice::new(Phone).fake::<dyn Credentials>(Token).start().await;
    refused(&device, "keyguard unlock\n41", "wrong PIN").await;
    device.run("keyguard unlock\n42").await;
    refused(&device, "keyguard set-pin\n42\n1234", "cannot be changed").await;
}

#[tokio::test(start_paused = true)]
async fn a_typed_pin_goes_with_the_pad_and_a_held_finger_with_the_lock() {
    let device = locked(TestDevice::new(Phone).config("bars.home = ['launcher']")).await;
    run_all(
        &device,
        &[SWIPE_UP, "input text 2580", "sim sleep", "overlay show bouncer", "input key enter"],
    )
    .await;
    assert!(is_locked(&device).await);
    run_all(
        &device,
        &[
            "keyguard unlock\n2580",
            "input tap 5 400",
            "input touch down 206 868",
            "keyguard lock",
            "input touch up 206 868",
        ],
    )
    .await;
    assert_eq!(device.run("sim show").await["launched"], serde_json::json!([]));
    run_all(&device, &["sim internet portal", "network sign-in"]).await;
    assert_eq!(device.run("sim show").await["launched"], serde_json::json!([]));
}

#[tokio::test(start_paused = true)]
async fn an_empty_pin_costs_no_try_by_touch_or_by_command() {
    let device = locked(TestDevice::new(Phone)).await;
    device.run("overlay show bouncer").await;
    for _ in 0..10 {
        device.run("input key enter").await;
        refused(&device, "keyguard unlock\n\n", "wrong").await;
    }
    assert!(is_locked(&device).await);
    device.run("keyguard unlock\n2580").await;
    assert!(!is_locked(&device).await);
}

#[tokio::test(start_paused = true)]
async fn a_pin_that_is_typed_at_the_lock_screen_unlocks() {
    let device = locked(TestDevice::new(Phone)).await;
    run_all(&device, &["input text 2580", "input key Enter"]).await;
    assert!(!is_locked(&device).await);

    run_all(&device, &["keyguard clear-pin\n2580", "keyguard lock", "input text 25"]).await;
    assert!(is_locked(&device).await, "with no PIN, a digit is no swipe");
}

#[tokio::test(start_paused = true)]
async fn the_usual_ways_to_clear_a_line_work() {
    let device = locked(TestDevice::new(Phone)).await;
    let keys = ["ctrl+u", "Ctrl+W", "ctrl+c", "ctrl+a", "ctrl+backspace"];
    let clearings = keys.map(|key| vec![format!("input key {key}")]).into_iter().chain([
        vec!["input key delete".to_owned(), "input key ctrl+h".to_owned()],
        vec!["input swipe 108 613 108 613 700".to_owned()],
    ]);
    for lines in clearings {
        run_all(&device, &["keyguard lock", "input text 99"]).await;
        run_all(&device, &Vec::from_iter(lines.iter().map(String::as_str))).await;
        run_all(&device, &["input text 2580", "input key enter"]).await;
        assert!(!is_locked(&device).await, "{lines:?}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_swipe_that_fails_brings_advice_and_a_button() {
    let device = locked(TestDevice::new(Phone)).await;
    let tap_unlock = "input tap --label Unlock";
    let swipes = [
        "200 830 200 630 250",
        "350 800 100 550 250",
        "350 800 80 560 250",
        "200 830 200 400 2000",
    ];
    for swipe in swipes {
        device.run(&format!("input swipe {swipe}")).await;
        assert_eq!(shown(&device).await, "keyguard");
        assert_eq!(Screenshot::of(&device).await.color(206, 824), ACCENT, "{swipe}");
        device.advance(Duration::from_secs(2)).await;
        device.run(tap_unlock).await;
        if device.run("state keyguard").await["tap_again"] == true {
            device.run(tap_unlock).await;
        }
        assert_eq!(shown(&device).await, "keyguard,bouncer", "{swipe}");
        device.run("keyguard cancel").await;
        device.advance(Duration::from_secs(11)).await;
    }
    device.run("input swipe 200 830 200 630 250").await;
    device.advance(Duration::from_secs(5)).await;
    assert_eq!(Screenshot::of(&device).await.color(206, 824), BACKGROUND);
}

#[tokio::test(start_paused = true)]
async fn the_session_unlocks_only_if_the_config_says_so() {
    for (config, stays_locked) in [("", true), ("keyguard.allow_session_unlock = true", false)] {
        let session = FakeSession::default();
        let device = TestDevice::new(Phone).fake::<dyn Session>(session.clone()).config(config);
        let device = locked(device).await;
        device.run("tiles click airplane").await;
        session.edit(|session| session.unlock_request = Some(1));
        assert_eq!(is_locked(&device).await, stays_locked);
        assert_eq!(device.run("sim show").await["airplane"], false, "nobody has read the pad");
        run_all(&device, &["keyguard lock", "restart keyguard"]).await;
        assert!(is_locked(&device).await, "a request counts once");
    }
}

#[tokio::test(start_paused = true)]
async fn guests_are_entered_from_the_lock_screen_only_if_the_config_allows_them() {
    let device = TestDevice::new(Phone).config("keyguard.allow_guests = true").start().await;
    run_all(&device, &["user add Guest", "keyguard set-pin\n2580", "keyguard lock"]).await;
    run_all(&device, &["user switch Guest", "keyguard unlock"]).await;
    assert!(!is_locked(&device).await);
}
