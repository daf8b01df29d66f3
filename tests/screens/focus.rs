//! The whole shell by keys alone, and by a knob alone.

use std::{collections::BTreeSet, time::Duration};

use serde_json::json;
use sysui::{
    Car, Panel, Phone,
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::{
    column, phone, row,
    samples::with_samples,
    screen::{Screenshot, focus_on, focused, run_all, shown},
    tile,
};

use crate::node;

/// A way to the next control, and one to move a slider up.
struct Hand {
    device: RunningDevice,
    next: &'static str,
    raise: &'static [&'static str],
}

impl Hand {
    async fn reach(&self, label: &str) {
        for _ in 0..60 {
            if focused(&self.device).await.is_some_and(|focused| focused.starts_with(label)) {
                return;
            }
            self.device.run(self.next).await;
        }
        panic!("the focus never came to `{label}`");
    }

    async fn press(&self, label: &str) {
        self.reach(label).await;
        self.device.run("input key Enter").await;
        self.device.advance(Duration::from_millis(500)).await;
    }
}

async fn a_day(size: (u32, u32), next: &'static str, raise: &'static [&'static str]) {
    let folder = tempfile::tempdir().unwrap();
    let config = format!("display = {{ width = {}, height = {} }}", size.0, size.1);
    let device = with_samples(TestDevice::new(Phone).config(config), folder.path()).start().await;
    run_all(
        &device,
        &["keyguard set-pin\n2580", "keyguard lock", "sim notify Lunch --action yes=Yes"],
    )
    .await;
    let hand = Hand { device, next, raise };
    let device = &hand.device;

    for label in ["Unlock", "2", "5", "8", "0", "Enter"] {
        hand.press(label).await;
    }
    assert_eq!(device.run("state keyguard").await["locked"], false);
    hand.press("Open the shade").await;
    hand.press("Flashlight").await;
    assert_eq!(tile(device, "flashlight").await["state"], "active");

    hand.reach("Brightness").await;
    let before = node(device, "Brightness").await["value"].as_u64().unwrap();
    run_all(device, hand.raise).await;
    assert_eq!(device.run("sim show").await["backlight"], before + 10);

    hand.press("Yes").await;
    assert_eq!(
        device.run("sim show").await["notification_outcomes"][0],
        json!([1, {"invoked": "yes"}])
    );

    for label in ["Shade", "Device controls"] {
        hand.press(label).await;
    }
    hand.reach("Ceiling light").await;
    let was_on = node(device, "Ceiling light").await["value"] == true;
    hand.press("Ceiling light").await;
    assert_eq!(node(device, "Ceiling light").await["value"], !was_on);
    hand.press("Back").await;

    if shown(device).await.is_empty() {
        hand.press("Shade").await;
    }
    hand.press("Wallet").await;
    let cards = device.run("state wallet").await["cards"].take();
    hand.press(column(&cards, "description")[1]).await;
    assert_eq!(device.run("state wallet").await["selected"], cards[1]["id"]);
}

#[tokio::test(start_paused = true)]
async fn keys_alone_do_it_all() {
    a_day((412, 892), "input key Tab", &["input key Right", "input key Right"]).await;
    a_day((320, 480), "input key Shift+Tab", &["input key Right", "input key Right"]).await;
}

#[tokio::test(start_paused = true)]
async fn a_knob_alone_does_it_all() {
    const RAISE: &[&str] =
        &["input key Enter", "input rotate 3", "input rotate -1", "input key Enter"];
    a_day((412, 892), "input rotate 1", RAISE).await;
    a_day((892, 412), "input rotate -1", RAISE).await;
}

#[tokio::test(start_paused = true)]
async fn the_arrows_go_where_they_point() {
    let device = phone().await;
    run_all(&device, &["statusbar expand-settings"]).await;
    for (key, label) in [
        ("Down", "Internet"),
        ("Right", "More of Internet"),
        ("Right", "Bluetooth"),
        ("Down", "Do Not Disturb"),
        ("Left", "Flashlight"),
        ("Up", "Internet"),
        ("Up", "Brightness"),
    ] {
        device.run(&format!("input key {key}")).await;
        assert_eq!(focused(&device).await.unwrap(), label, "after {key}");
    }
}

#[tokio::test(start_paused = true)]
async fn only_the_top_view_has_the_focus_and_it_returns_to_the_one_below() {
    let device = phone().await;
    run_all(&device, &["user add Ada", "overlay show user-switcher", "input key Tab"]).await;
    assert_eq!(focused(&device).await.unwrap(), "Owner", "it starts in the focus area");
    run_all(&device, &["input key Tab", "input key Menu"]).await;
    let mut reached = BTreeSet::new();
    for _ in 0..6 {
        reached.insert(focused(&device).await.unwrap());
        device.run("input key Tab").await;
    }
    assert_eq!(Vec::from_iter(reached), ["Cancel", "Remove"]);
    device.run("input key Escape").await;
    assert_eq!(focused(&device).await.unwrap(), "Ada");
}

#[tokio::test(start_paused = true)]
async fn the_ring_shows_from_the_first_key_until_a_touch() {
    let device = phone().await;
    device.run("overlay show user-switcher").await;
    let plain = Screenshot::baseline(&device).await;
    device.run("input key Tab").await;
    let bounds = node(&device, "Owner").await["bounds"].take();
    let [x, y, width, height] =
        ["x", "y", "width", "height"].map(|edge| bounds[edge].as_u64().unwrap() as u32);
    let ring = Screenshot::of(&device).await.difference(&plain).unwrap();
    let expected = [x, y, x + width - 1, y + height - 1];
    // The tree rounds to whole pixels.
    assert!(ring.iter().zip(expected).all(|(edge, it)| edge.abs_diff(it) <= 1), "{ring:?}");
    device.run("input tap 5 600").await;
    assert_eq!(Screenshot::of(&device).await.difference(&plain), None);
}

#[tokio::test(start_paused = true)]
async fn the_focus_scrolls_through_a_list_that_builds_only_what_is_in_sight() {
    let device = phone().await;
    for number in 0..20 {
        device.run(&format!("sim notify N{number}x --app A{number} --urgency low")).await;
    }
    device.run("statusbar expand-notifications").await;
    focus_on(&device, "N0x").await;
    assert_eq!(node(&device, "N0x").await["bounds"]["height"], 84);
}

#[tokio::test(start_paused = true)]
async fn the_focus_stays_on_the_card_that_it_opens() {
    let device = phone().await;
    run_all(&device, &["sim notify One", "sim notify Two", "statusbar expand-notifications"]).await;
    focus_on(&device, "Show more").await;
    for is_open in [true, false] {
        device.run("input key Enter").await;
        assert_eq!(!node(&device, "Dismiss").await.is_null(), is_open);
    }
}

#[tokio::test(start_paused = true)]
async fn a_slider_gives_the_knob_back_when_it_goes() {
    let device = phone().await;
    run_all(&device, &["keyguard set-pin\n2580", "statusbar expand-settings"]).await;
    focus_on(&device, "Brightness").await;
    run_all(&device, &["input key Enter", "keyguard lock", "overlay show bouncer"]).await;
    focus_on(&device, "5").await;
}

#[tokio::test(start_paused = true)]
async fn tiles_are_reordered_and_a_call_is_answered_by_keys() {
    let device = phone().await;
    device.run("statusbar expand-settings").await;
    focus_on(&device, "Edit tiles").await;
    device.run("input key Enter").await;
    focus_on(&device, "Move Internet").await;
    device.run("input key Right").await;
    device.advance(Duration::from_secs(1)).await;
    assert_eq!(column(&device.run("tiles list").await, "spec")[..2], ["bt", "internet"]);

    run_all(
        &device,
        &["keyguard lock", "sim notify Ada --category call.incoming --action answer=Answer"],
    )
    .await;
    focus_on(&device, "Answer").await;
    device.run("input key Enter").await;
    assert_eq!(device.run("sim show").await["notification_outcomes"][0][1]["invoked"], "answer");
}

#[tokio::test(start_paused = true)]
async fn the_cars_climate_and_the_panels_home_screen_take_the_knob() {
    let car = TestDevice::new(Car).start().await;
    for label in ["I understand", "Climate", "Defrost"] {
        focus_on(&car, label).await;
        car.run("input key Enter").await;
        car.advance(Duration::from_secs(1)).await;
    }
    assert_eq!(node(&car, "Defrost").await["value"], true);

    let folder = tempfile::tempdir().unwrap();
    let panel = with_samples(TestDevice::new(Panel), folder.path()).start().await;
    panel.advance(Duration::from_secs(1)).await;
    focus_on(&panel, "Thermostat").await;
    panel.run("input key Enter").await;
    assert!(!row(&panel.ui_tree().await.into(), "label", "Eco").is_null());
    panel.run("input key Escape").await;
    assert!(node(&panel, "Eco").await.is_null());
}
