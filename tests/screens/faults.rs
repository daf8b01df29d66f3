//! What has gone wrong on some screen, each with the right result.

use std::time::Duration;

use serde_json::Value;
use sysui::{
    Car, Panel, Phone, async_trait,
    platform::Vehicle,
    prelude::*,
    resources::Image,
    testing::{RunningDevice, TestDevice},
    windows::{ControlPhase, InsetTypes, Sides, Windows},
};
use sysui_test_support::{
    column, phone, row,
    samples::with_samples,
    screen::{BACKGROUND, Screenshot, has, run_all, shown},
    tile,
};
use tokio::sync::watch;

use crate::node;

fn edge(node: &Value, name: &str) -> i64 {
    node["bounds"][name].as_i64().unwrap()
}

async fn car(config: &str) -> RunningDevice {
    let device = TestDevice::new(Car).config(config).start().await;
    device.run("input key enter").await;
    device.advance(Duration::from_secs(1)).await;
    device
}

#[tokio::test(start_paused = true)]
async fn a_pin_pad_is_whole_with_no_scrolling() {
    for size in ["width = 892, height = 412", "width = 320, height = 480"] {
        let folder = tempfile::tempdir().unwrap();
        let device = TestDevice::new(Phone).config(format!("display = {{ {size} }}"));
        let device = with_samples(device, folder.path()).start().await;
        for lines in [
            &["controls off home/lock"][..],
            &["keyguard set-pin\n2580", "keyguard lock", "overlay show bouncer"],
        ] {
            run_all(&device, lines).await;
            for key in ["1", "0", "Enter"] {
                assert!(edge(&node(&device, key).await, "height") >= 48, "{size}: {key}");
            }
        }
    }
}

struct RedFramedCamera;

#[async_trait]
impl Vehicle for RedFramedCamera {
    fn camera(&self) -> watch::Receiver<Option<Image>> {
        let pixel = |at: u32| {
            if (10..110).contains(&(at / 160)) { [0, 0, 255, 255] } else { [255, 0, 0, 255] }
        };
        watch::channel(
            Image::from_rgba(160, 120, Vec::from_iter((0..160 * 120).flat_map(pixel))).ok(),
        )
        .1
    }

    fn gear(&self) -> watch::Receiver<Option<sysui::platform::Gear>> {
        watch::channel(Some(sysui::platform::Gear::Reverse)).1
    }
}

#[tokio::test(start_paused = true)]
async fn all_of_the_rear_cameras_picture_shows() {
    let device = TestDevice::new(Car).config("display = { width = 1920, height = 720 }");
    let screenshot =
        Screenshot::of(&device.fake::<dyn Vehicle>(RedFramedCamera).start().await).await;
    let colors =
        [(600, 5), (600, 360), (600, 714), (100, 360)].map(|(x, y)| screenshot.color(x, y));
    assert_eq!(colors, ["#ff0000", "#0000ff", "#ff0000", BACKGROUND]);
}

#[tokio::test(start_paused = true)]
async fn a_driver_cannot_edit_tiles_and_can_always_defrost() {
    let device = car("").await;
    device.run("statusbar expand-settings").await;
    device.tap("Edit tiles").await;
    assert!(has(&device, "Your tiles").await);
    device.run("sim gear drive").await;
    device.tap("Edit tiles").await;
    assert!(!has(&device, "Your tiles").await && has(&device, "Not while driving").await);

    run_all(&device, &["keyguard set-pin\n2580", "keyguard lock"]).await;
    device.tap("Climate").await;
    device.tap("Defrost").await;
    assert_eq!(device.run("climate").await["defrost"], true);
    assert_eq!(edge(&node(&device, "Driver: warmer").await, "width"), 76);
}

#[tokio::test(start_paused = true)]
async fn a_large_panel_is_filled_and_an_empty_or_offline_one_says_so() {
    let folder = tempfile::tempdir().unwrap();
    let device = TestDevice::new(Panel).config("display = { width = 1920, height = 1080 }");
    let device = with_samples(device, folder.path()).start().await;
    device.advance(Duration::from_secs(2)).await;
    let controls = device
        .ui_tree()
        .await
        .into_iter()
        .filter(|node| node["window"] == "home" && node["role"] != "text");
    let area: i64 = controls.map(|node| edge(&node, "width") * edge(&node, "height")).sum();
    assert!(area > 1920 * 1080 * 2 / 3, "{area}");

    let device = TestDevice::new(Panel).start().await;
    assert!(column(&device.ui_tree().await.into(), "label").concat().contains("sysui/providers"));
    assert!(!has(&device, "Offline").await);
    device.run("sim airplane on").await;
    assert_eq!(node(&device, "Offline").await["role"], "image");
}

#[tokio::test(start_paused = true)]
async fn a_twelve_hour_clock_says_which_half_of_the_day() {
    let device = phone().await;
    run_all(
        &device,
        &["sim clock 2026-03-14T21:41:00Z --zone UTC", "settings put clock_12_hour 1"],
    )
    .await;
    for line in ["status", "statusbar expand-settings", "keyguard lock"] {
        device.run(line).await;
        assert!(has(&device, "9:41 PM").await, "{line}");
    }
    assert_eq!(device.run("state status-bar").await["clock"], "9:41");
}

#[tokio::test(start_paused = true)]
async fn a_hold_is_never_a_tap() {
    let device = phone().await;
    run_all(
        &device,
        &[
            "statusbar expand-settings",
            "input long-press --label Internet",
            "input long-press --label Back",
        ],
    )
    .await;
    assert_eq!(tile(&device, "internet").await["state"], "active");
    assert_eq!(shown(&device).await, "shade");
}

#[tokio::test(start_paused = true)]
async fn back_goes_back_one_level() {
    let folder = tempfile::tempdir().unwrap();
    let device = with_samples(TestDevice::new(Phone), folder.path()).start().await;
    // The middle of the navigation bar's Back, since each screen has one of its own too.
    let back = node(&device, "Back").await;
    let back = format!("input tap {} {}", edge(&back, "x") + 24, edge(&back, "y") + 24);
    device.run("statusbar expand-settings").await;
    for label in ["Edit tiles", "Switch user"] {
        device.tap(label).await;
        device.run(&back).await;
        assert!(has(&device, "Brightness").await, "{label}");
    }
    run_all(
        &device,
        &[
            &back,
            "overlay show controls",
            "input long-press --label Thermostat",
            "controls on home/garage",
        ],
    )
    .await;
    for (views, label) in [("controls", "Eco"), ("controls", "Blinds"), ("", "Open the shade")] {
        device.run(&back).await;
        assert!(shown(&device).await == views && has(&device, label).await, "{label}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_bar_that_fades_is_drawn_part_of_the_way() {
    let device = phone().await;
    device.run("apps launch notes").await;
    let windows = device.get::<dyn Windows>();
    let bar = windows.control("app", InsetTypes::STATUS_BARS).unwrap();
    bar.state().wait_for(|state| state.phase == ControlPhase::Ready).await.unwrap();
    let mut colors = Vec::new();
    for alpha in [1.0, 0.6, 0.3, 0.0] {
        bar.set_insets_and_alpha(None, alpha, 0.0).unwrap();
        colors.push(Screenshot::of(&device).await.color(200, 4));
    }
    assert!(colors[0] == BACKGROUND && colors.is_sorted_by(|a, b| a < b), "{colors:?}");
}

#[tokio::test(start_paused = true)]
async fn the_slider_fades_in_as_the_shade_is_pulled_further() {
    let device = phone().await;
    run_all(
        &device,
        &["statusbar expand-notifications", "input touch down 200 500", "input touch move 200 650"],
    )
    .await;
    let slider = node(&device, "Brightness").await;
    let color = Screenshot::of(&device).await.color(100, edge(&slider, "y") as u32 + 2);
    assert!(BACKGROUND < color.as_str() && color.as_str() < "#a8c7fa", "{color}");
}

#[tokio::test(start_paused = true)]
async fn the_shade_returns_after_an_occlusion() {
    let device = phone().await;
    run_all(&device, &["statusbar expand-settings", "overlay occlude on"]).await;
    assert_eq!(shown(&device).await, "");
    device.run("overlay occlude off").await;
    assert!(has(&device, "Brightness").await);
}

#[tokio::test(start_paused = true)]
async fn the_sides_that_a_view_names_decide_what_it_keeps_clear_of() {
    let properties = ViewProperties::panel(400).fits(InsetTypes::STATUS_BARS, Sides::BOTTOM);
    let device =
        TestDevice::new(Phone).configure(move |binder| binder.overlay_view("own", properties));
    let device = device.start().await;
    device.run("overlay show own").await;
    let windows = device.run("state windows").await;
    let frame = &row(&windows["windows"], "name", "overlay")["frame"];
    assert_eq!([&frame["top"], &frame["bottom"]], [0, 892 - 48]);
}

#[tokio::test(start_paused = true)]
async fn arabic_and_hebrew_are_mirrored_but_for_the_pin_pad() {
    for locale in ["ar", "he_IL.UTF-8"] {
        let device = phone().await;
        device.run("statusbar expand-settings").await;
        let plain = node(&device, "Internet").await;
        device.run(&format!("settings put locale {locale}")).await;
        let text = device.get::<sysui::resources::Strings>().get();
        assert_eq!(
            edge(&node(&device, &text.text("tile-internet")).await, "x"),
            412 - edge(&plain, "x") - edge(&plain, "width")
        );

        let y = edge(&node(&device, &text.text("tiles-brightness")).await, "y") + 24;
        device.run(&format!("input swipe 300 {y} 54 {y}")).await;
        assert_eq!(device.run("sim show").await["backlight"], 90);
        device.run("input swipe 60 200 360 200 150").await;
        assert!(has(&device, &text.text("tile-dark")).await, "the next page is to the left");

        run_all(&device, &["keyguard set-pin\n2580", "keyguard lock", "overlay show bouncer"])
            .await;
        assert!(edge(&node(&device, "1").await, "x") < edge(&node(&device, "3").await, "x"));
    }
}
