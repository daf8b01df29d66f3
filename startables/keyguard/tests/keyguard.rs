//! The lock screen: by touch, against every way round it, and in a pocket.

use std::time::Duration;

use sysui::{
    Phone, async_trait,
    lock::{CredentialError, Credentials},
    overlay::Overlay,
    testing::{RunningDevice, TestDevice},
    users::UserId,
    views::{Element, Ui, View, slot},
};

use sysui_test_support::{
    column, phone, refused,
    screen::{BACKGROUND, Screenshot, run_all, shown},
};

const SWIPE_UP: &str = "input swipe 200 780 200 300 200";

async fn is_locked(device: &RunningDevice) -> bool {
    device.run("state keyguard").await["locked"] == true
}

async fn locked(device: TestDevice) -> RunningDevice {
    let device = device.start().await;
    run_all(&device, &["keyguard set-pin\n2580", "keyguard lock"]).await;
    device
}

/// Taps the PIN pad; `E` is its enter key.
async fn tap_keys(device: &RunningDevice, keys: &str) {
    for at in keys.chars().map(|key| "123456789<0E".find(key).unwrap()) {
        device.run(&format!("input tap {} {}", 108 + at % 3 * 98, 346 + at / 3 * 89)).await;
    }
}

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
        assert!(
            !text.contains("2580") && !text.contains("argon2") && !text.contains("346"),
            "{line}: {text}"
        );
    }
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

    run_all(&device, &["user switch Guest", "keyguard unlock", "user switch Owner"]).await;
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
async fn an_action_waits_for_the_unlock_and_is_forgotten_on_cancel() {
    let device = locked(TestDevice::new(Phone)).await;
    assert_eq!(device.run("tiles click airplane").await["awaits_unlock"], true);
    run_all(&device, &["input key escape", "keyguard unlock\n2580", "keyguard lock"]).await;
    assert_eq!(device.run("sim show").await["airplane"], false);

    run_all(&device, &["tiles click bt", "tiles click airplane", "keyguard unlock\n2580"]).await;
    let state = device.run("sim show").await;
    assert!(
        state["airplane"] == true && state["bluetooth"]["enabled"] == false,
        "only the latest runs"
    );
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

/// Moves fingers from the bottom of the screen to its middle, each swaying by `sway` on every step.
async fn stroke(device: &RunningDevice, x: u32, fingers: u32, sway: u32) {
    for (step, phase) in ["down"].into_iter().chain(["move"; 12]).chain(["up"]).enumerate() {
        for finger in 0..fingers {
            let (x, y) = (x + finger * 50 + step as u32 % 2 * sway, 780 - step.min(12) * 30);
            device.run(&format!("input touch {phase} {x} {y} --finger {finger}")).await;
        }
        device.advance(Duration::from_millis(15)).await;
    }
}

#[tokio::test(start_paused = true)]
async fn pocket_touches_are_rejected_and_plain_swipes_accepted() {
    let device = phone().await;
    for x in [40, 130, 220] {
        device.run("keyguard lock").await;
        for (fingers, sway, covered) in
            [(1, 20 + x / 12, "off"), (2, 0, "off"), (3, 1, "off"), (1, 0, "on")]
        {
            device.run(&format!("sim proximity {covered}")).await;
            device.advance(Duration::from_secs(11)).await;
            stroke(&device, x, fingers, sway).await;
            assert!(is_locked(&device).await, "{fingers} fingers, sway {sway}, covered {covered}");
        }
        device.run("sim proximity off").await;
        stroke(&device, x, 1, x / 100).await;
        assert!(!is_locked(&device).await);
    }
    let dump = device.try_run("dump falsing").await.unwrap().text.to_lowercase();
    assert!(
        ["zig-zag", "finger", "proximity"].iter().all(|reason| dump.contains(reason)),
        "{dump}"
    );
}

#[tokio::test(start_paused = true)]
async fn after_suspect_touches_a_tile_wants_a_second_tap_but_a_command_does_not() {
    let device = TestDevice::new(Phone).config("[tiles]\ndefault = ['flashlight']").start().await;
    let torch = async || device.run("sim show").await["torch"] == true;
    run_all(&device, &["keyguard lock", "input swipe 200 100 200 140 900"]).await;
    assert_eq!(shown(&device).await, "keyguard", "too short a pull");
    device.advance(Duration::from_secs(11)).await;
    run_all(
        &device,
        &["statusbar expand-notifications", "input swipe 20 700 60 700", "input tap 100 130"],
    )
    .await;
    assert!(!torch().await);
    assert!(column(&device.run("state windows").await["windows"], "name").contains(&"tap-again"));
    device.run("input tap 100 130").await;
    assert!(torch().await);
    run_all(&device, &["sim proximity on", "input tap 100 130"]).await;
    assert!(torch().await);
    device.run("tiles click flashlight").await;
    assert!(!torch().await);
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
