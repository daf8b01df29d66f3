//! What real providers send, and what they may ask for.

use std::sync::mpsc;

use serde_json::{Value, json};
use sysui::{
    Phone,
    providers::sdk::controls::{self, Control, DeviceType},
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::{
    a_moment, column,
    controls::{Puppet, control, on_screen, range, toggle, with},
    screen::has,
    stored,
};

async fn showing(puppet: &Puppet) -> RunningDevice {
    let device = puppet.phone().await;
    device.run("overlay show controls").await;
    device
}

#[tokio::test(start_paused = true)]
async fn a_provider_need_not_have_suggestions() {
    let puppet = Puppet::new([toggle("a")]);
    puppet.lacks("load_suggested");
    let state = showing(&puppet).await.run("state controls").await;
    assert_eq!(
        [&state["error"], &state["loading"], &state["controls"]],
        [&Value::Null, &json!(false), &json!([])]
    );
}

#[tokio::test(start_paused = true)]
async fn null_is_absent_and_a_broken_icon_or_colour_is_the_plain_one() {
    let optional = [
        "title",
        "subtitle",
        "structure",
        "zone",
        "device_type",
        "icon",
        "color",
        "status_text",
        "auth_required",
        "related",
    ];
    let nulls = optional
        .into_iter()
        .fold(toggle("nulls"), |control, field| with(control, field, Value::Null));
    let puppet = Puppet::new([
        nulls,
        control("format", with(range(0.0, 9.0, 1.0, 1.0), "format", Value::Null)),
        with(toggle("not-png"), "icon", json!({ "png": "AAAA" })),
        with(toggle("not-base64"), "icon", json!({ "png": "?!" })),
        with(toggle("not-icon"), "icon", "lamp"),
        with(toggle("not-colour"), "color", "red"),
    ]);
    let state = showing(&puppet).await.run("state controls").await;
    assert_eq!(column(&state["controls"], "status"), ["ok"; 6]);
    assert_eq!(state["controls"][0]["auth_required"], true);
}

#[tokio::test(start_paused = true)]
async fn an_answer_that_comes_after_the_screen_has_closed_has_a_subscription() {
    let puppet = Puppet::new([toggle("a")]);
    let device = showing(&puppet).await;
    puppet.will_answer(&["challenge_ack"]);
    device.run("controls on p/a").await;
    device.run("overlay hide controls").await;
    a_moment(&device).await;
    assert_eq!(puppet.heard("subscribe").len(), puppet.heard("cancel").len());
    device.run("controls answer").await;
    assert_eq!(puppet.heard("subscribe")[0]["ids"], json!(["a"]));
    assert_eq!(puppet.actions(), "a true, a true true");
}

#[tokio::test(start_paused = true)]
async fn live_readings_are_shown_and_hardly_ever_stored() {
    for (field, most_versions) in [("subtitle", 1), ("title", 6)] {
        let puppet = Puppet::new([toggle("a")]);
        let device = showing(&puppet).await;
        let mut versions = vec![stored(&device, "controls")];
        for reading in (0..100).map(|watts| format!("{watts} W")) {
            puppet
                .tell(&device, "next", json!({ "controls": [with(toggle("a"), field, &*reading)] }))
                .await;
            assert_eq!(on_screen(&device, "a").await[field], reading);
            a_moment(&device).await;
            versions.push(stored(&device, "controls"));
        }
        versions.dedup();
        assert!(
            versions[0].contains("favorites") && versions.len() <= most_versions,
            "{versions:?}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn with_several_providers_the_picker_first_asks_which() {
    let device = Puppet::new([toggle("lamp")])
        .plug("first", TestDevice::new(Phone).config("controls.suggestions = 0"));
    let device = Puppet::new([toggle("gate")]).plug("second", device).start().await;
    device.run("controls edit").await;
    assert!(has(&device, "first").await && !has(&device, "gate").await);
    device.tap("second").await;
    assert!(!has(&device, "lamp").await);
    device.tap("gate").await;
    device.run("input key Escape").await;
    let picker = device.run("state controls-picker").await;
    assert_eq!(
        (&picker["provider"], &picker["providers"][1]["favorites"]),
        (&Value::Null, &json!(1))
    );
    assert_eq!(picker["rows"].as_array().unwrap().len(), 4, "a screen of one's own still gets all");
}

#[tokio::test(start_paused = true)]
async fn a_provider_asks_for_a_control_to_be_added_until_it_has_been_refused_three_times() {
    let puppet = Puppet::new([toggle("a")]);
    let device = showing(&puppet).await;
    let (sender, results) = mpsc::channel();
    let ask = async |id: &str| {
        let sender = sender.clone();
        let record = move |result: controls::AddResult| {
            sender.send(result.0).unwrap();
            Ok(())
        };
        controls::request_add(
            &puppet.shell(),
            Control::new(id, "Kettle", DeviceType::Kettle),
            record,
        )
        .unwrap();
        a_moment(&device).await;
    };
    ask("kettle").await;
    ask("other").await;
    assert_eq!(column(&device.run("controls favorites").await, "id"), ["a"]);
    device.tap("Add control").await;
    assert_eq!(column(&device.run("controls favorites").await, "id"), ["a", "kettle"]);
    ask("kettle").await;
    for _ in 0..3 {
        ask("other").await;
        device.tap("Do not add").await;
    }
    ask("another").await;
    assert_eq!(device.run("state dialog").await["shown"], Value::Null);
    assert_eq!(Vec::from_iter(results.try_iter()), [1001, 2, 1, 0, 0, 0, 0]);
    assert_eq!(device.run("controls request-add p/a").await["result"], 1);
    device.run("keyguard lock").await;
    assert_eq!(device.run("controls request-add p/a").await["result"], 1004);
}

#[tokio::test(start_paused = true)]
async fn a_panel_shows_and_works_the_related_controls() {
    let puppet =
        Puppet::new([with(toggle("lamp"), "related", json!(["glow", "lamp"])), toggle("glow")]);
    let device =
        puppet.plug("p", TestDevice::new(Phone).config("controls.suggestions = 1")).start().await;
    device.run("overlay show controls").await;
    device.run("controls open p/lamp").await;
    a_moment(&device).await;
    assert_eq!(column(&device.run("state controls").await["related"], "id"), ["glow"]);
    device.tap("glow").await;
    assert_eq!(puppet.actions(), "glow true");
}
