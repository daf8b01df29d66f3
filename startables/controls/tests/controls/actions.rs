//! Device controls by command and by touch.

use std::time::Duration;

use serde_json::{Value, json};
use sysui::{
    Phone,
    controls::{DeviceControls, Intent},
    features::{Controls, ControlsHome},
    testing::{RunningDevice, TestDevice},
};

use sysui_test_support::{
    column,
    controls::{MOMENT, Puppet, control, on_screen, range, toggle, with},
    phone, refused,
    repository::block,
    row,
    screen::{run_all, shown},
};

fn dimmer() -> Value {
    control(
        "dimmer",
        json!({ "type": "toggle_range", "checked": true, "range": range(0.0, 100.0, 20.0, 10.0) }),
    )
}

fn thermostat() -> Value {
    let (inner, modes) = (range(10.0, 30.0, 20.0, 0.5), ["off", "heat", "cool"]);
    control(
        "heating",
        json!({ "type": "temperature", "inner": inner, "mode": "heat", "modes": modes }),
    )
}

async fn favorites(device: &RunningDevice) -> String {
    column(&device.run("controls favorites").await, "id").join(" ")
}

#[tokio::test(start_paused = true)]
async fn each_action_is_sent_and_one_that_does_not_fit_is_not() {
    let scene = control("scene", json!({ "type": "stateless" }));
    let puppet = Puppet::new([
        toggle("lamp"),
        dimmer(),
        thermostat(),
        scene,
        with(toggle("dead"), "status", "disabled"),
    ]);
    let device = puppet.phone().await;
    for line in [
        "toggle p/lamp",
        "off p/lamp",
        "tap p/dimmer",
        "set p/dimmer 35",
        "set p/heating 21.3",
        "mode p/heating cool",
        "run p/scene",
        "tap p/scene",
    ] {
        device.run(&format!("controls {line}")).await;
    }
    let expected = "lamp true, lamp false, dimmer false, dimmer 30.0, heating 21.5, heating cool, scene, scene";
    assert_eq!(puppet.actions(), expected);
    for (line, part) in [
        ("set p/lamp 1", "`p/lamp` has no range"),
        ("run p/lamp", "has nothing to run"),
        ("mode p/dimmer heat", "has no modes"),
        ("toggle p/scene", "has no toggle"),
        ("mode p/heating eco", "only these modes: off, heat, cool"),
        ("set p/dimmer 101", "takes 0 to 100, not 101"),
        ("set p/dimmer NaN", "not NaN"),
        ("on p/dead", "is disabled"),
        ("on q/lamp", "unknown controls provider `q`"),
        ("on lamp", "expected PROVIDER/ID"),
        ("add p/lampp", "did you mean `lamp`"),
        ("answer", "no control is waiting"),
    ] {
        refused(&device, &format!("controls {line}"), part).await;
    }
    assert_eq!(puppet.actions(), "");
    device.run("controls app p/lamp").await;
    let launched = device.get::<dyn sysui::platform::Launcher>().state().borrow().clone();
    assert_eq!(launched.unwrap(), ["app", "--show=lamp"]);
    device.advance(MOMENT).await;
    assert_eq!(row(&device.run("providers list").await, "id", "p")["state"], "unbound");
}

#[tokio::test(start_paused = true)]
async fn challenges_are_answered_by_command_or_in_the_dialog() {
    let puppet = Puppet::new([toggle("door")]);
    let device = puppet.phone().await;
    let title = async || device.run("state dialog").await["shown"]["title"].clone();
    puppet.will_answer(&["challenge_ack", "challenge_pin", "challenge_pin", "ok"]);
    assert_eq!(device.run("controls on p/door").await["challenge"], "confirm");
    assert_eq!(device.run("controls answer").await["challenge"], "pin");
    refused(&device, "controls answer\n1111", "wrong").await;
    assert_eq!(title().await, "Wrong PIN. Try again.");
    run_all(&device, &["input text 2468", "input key enter"]).await;
    device.advance(MOMENT).await;
    assert_eq!(puppet.actions(), "door true, door true true, door true 1111, door true 2468");
    assert!(!device.try_run("dump").await.unwrap().text.contains("2468"));

    puppet.will_answer(&["challenge_passphrase"]);
    device.run("controls on p/door").await;
    assert_eq!(title().await, "Enter the passphrase");
    device.run("dialog dismiss").await;
    refused(&device, "controls answer\nlate", "no control is waiting").await;
    assert_eq!(puppet.actions(), "door true");
}

#[tokio::test(start_paused = true)]
async fn in_drive_enter_sends_no_half_typed_secret() {
    let puppet = Puppet::new([toggle("door")]);
    let device = puppet.phone().await;
    puppet.will_answer(&["challenge_pin"]);
    run_all(&device, &["controls on p/door", "input text 24", "sim gear drive", "input key enter"])
        .await;
    device.advance(MOMENT).await;
    assert_eq!((puppet.actions(), shown(&device).await), ("door true".to_owned(), String::new()));
}

#[tokio::test(start_paused = true)]
async fn a_failure_and_a_command_each_mark_their_control_for_three_seconds() {
    let puppet = Puppet::new([toggle("lamp"), control("scene", json!({ "type": "stateless" }))]);
    let device = puppet.phone().await;
    device.run("tiles click controls").await;
    puppet.will_answer(&["what?", "fail"]);
    refused(&device, "controls on p/lamp", "does not know").await;
    refused(&device, "controls on p/lamp", "the action failed").await;
    device.run("controls run p/scene").await;
    let marks = async || {
        json!([
            on_screen(&device, "lamp").await["status_text"],
            on_screen(&device, "scene").await["active"]
        ])
    };
    assert_eq!(marks().await, json!(["Error, try again", true]));
    device.advance(Duration::from_millis(3010)).await;
    assert_eq!(marks().await, json!(["Off", false]));
}

#[tokio::test(start_paused = true)]
async fn a_second_toggle_waits_for_the_answer_to_the_first() {
    let puppet = Puppet::new([toggle("lamp")]);
    let device = puppet.phone().await;
    device.run("overlay show controls").await;
    assert_eq!(on_screen(&device, "lamp").await["status"], "ok");
    let (controls, lamp) = (device.get::<DeviceControls>(), "p/lamp".parse().unwrap());
    let tap = || controls.perform(&lamp, Intent::Tap);
    let (first, second) = tokio::join!(biased; tap(), tap());
    assert!(first.is_ok() && second.unwrap_err().to_string().contains("busy"));
    device.run("controls tap p/lamp").await;
    assert_eq!(puppet.actions(), "lamp true, lamp true", "a toggle is not flipped locally");
}

#[tokio::test(start_paused = true)]
async fn favorites_are_seeded_once_for_each_user_and_follow_the_provider() {
    let place =
        |n: u32| with(toggle(&format!("c{n}")), "structure", if n < 8 { "Flat" } else { "Hut" });
    let puppet = Puppet::new((0..100).map(place));
    let device = puppet.phone().await;
    assert_eq!(favorites(&device).await, "c0 c1 c2 c3 c4 c5 c8 c9 c10 c11 c12 c13");
    assert_eq!(puppet.heard("load_suggested")[0]["demand"], 36);
    for line in
        ["remove p/c0", "add p/c7", "add p/c7", "move p/c7 1", "move p/c1 99", "structure Hut"]
    {
        device.run(&format!("controls {line}")).await;
    }
    device.run("restart controls").await;
    assert_eq!(favorites(&device).await, "c7 c2 c3 c4 c5 c1 c8 c9 c10 c11 c12 c13");
    assert_eq!(row(&device.run("tiles list").await, "spec", "controls")["subtitle"], "Hut");
    assert!(puppet.heard("load_suggested").is_empty());

    device.run("overlay show controls").await;
    let moved = with(with(place(8), "title", "Stove"), "structure", "Flat");
    puppet
        .tell(
            &device,
            "next",
            json!({ "controls": [moved, with(toggle("c9"), "status", "error")] }),
        )
        .await;
    let stored = device.run("controls favorites").await;
    assert_eq!(
        [&row(&stored, "id", "c8")["title"], &row(&stored, "id", "c8")["structure"]],
        ["Stove", "Flat"]
    );
    assert_eq!(row(&stored, "id", "c9")["structure"], "Hut");

    run_all(&device, &["user add Guest", "user switch Guest", "controls add p/c50"]).await;
    assert_eq!(favorites(&device).await, "c50");
    puppet.keep_controls(1);
    device.run("controls edit").await;
    let rows = device.run("state controls-picker").await["rows"].clone();
    assert_eq!(
        json!([rows[0]["id"], rows[0]["removed"], rows[2]["id"], rows[2]["favorite"]]),
        json!(["c50", true, "c0", false])
    );
}

#[tokio::test(start_paused = true)]
async fn the_grid_the_panel_and_the_picker_work_by_touch() {
    let puppet = Puppet::new([dimmer(), thermostat()]);
    let device = puppet.phone().await;
    run_all(&device, &["tiles click controls", "input tap --label dimmer"]).await;
    run_all(
        &device,
        &["input touch down 40 160", "input touch move 90 160", "input touch move 133 160"],
    )
    .await;
    assert_eq!(puppet.actions(), "dimmer false");
    device.run("input touch up 133 160").await;
    assert_eq!(puppet.actions(), "dimmer 70.0");

    device.run("input long-press --label heating").await;
    assert_eq!(device.run("state controls").await["panel"]["id"], "heating");
    run_all(&device, &["input tap --label More", "input tap --label Cool", "input key escape"])
        .await;
    assert_eq!(puppet.actions(), "heating 20.5, heating cool");

    run_all(
        &device,
        &[
            "input tap --label 'Choose controls'",
            "input tap --label Arrange",
            "input tap --label 'Move dimmer down'",
        ],
    )
    .await;
    assert_eq!(favorites(&device).await, "heating dimmer");
    run_all(&device, &["input tap --label 'All controls'", "input tap --label dimmer"]).await;
    assert_eq!(favorites(&device).await, "heating");
    run_all(&device, &["input key escape", "input key escape"]).await;
    assert_eq!(shown(&device).await, "");
    device.advance(MOMENT).await;
    assert_eq!(row(&device.run("providers list").await, "id", "p")["state"], "unbound");
}

#[tokio::test(start_paused = true)]
async fn the_home_screen_fills_itself_and_lets_go_while_locked() {
    let puppet = Puppet::new([toggle("lamp")]);
    let device = TestDevice::new(Phone).configure(|binder| binder.include(ControlsHome));
    let device = puppet.plug("p", device).start().await;
    device.advance(MOMENT).await;
    assert_eq!(on_screen(&device, "lamp").await["status"], "ok");
    run_all(&device, &["input tap --label lamp", "controls edit"]).await;
    assert_eq!((puppet.actions(), shown(&device).await), ("lamp true".to_owned(), String::new()));
    device.run("keyguard lock").await;
    device.advance(MOMENT).await;
    assert_eq!(row(&device.run("providers list").await, "id", "p")["state"], "unbound");
    device.run("keyguard unlock").await;
    device.advance(MOMENT).await;
    assert_eq!(on_screen(&device, "lamp").await["status"], "ok");
}

#[tokio::test(start_paused = true)]
async fn the_tile_needs_a_provider_and_goes_with_the_module() {
    let state = async |device: RunningDevice| {
        row(&device.run("tiles list").await, "spec", "controls")["state"].clone()
    };
    assert_eq!(state(phone().await).await, "unavailable");
    let device = TestDevice::new(Phone).configure(|binder| binder.exclude(Controls)).start().await;
    refused(&device, "controls list", "unknown command").await;
    assert_eq!(state(device).await, Value::Null);
}

#[tokio::test(start_paused = true)]
async fn each_template_shown_is_sound() {
    let mut texts = Vec::new();
    for template in block("controls", "json", 0).lines() {
        let device =
            Puppet::new([control("it", serde_json::from_str(template).unwrap())]).phone().await;
        texts.push(device.run("controls get p/it").await["status_text"].clone());
    }
    assert_eq!(texts, ["", "", "On", "40% open", "2.0", "21.5", ""]);
}
