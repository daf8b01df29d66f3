//! The lock screen in a pocket.

use std::{
    sync::{
        Arc,
        atomic::{AtomicU32, Ordering::SeqCst},
    },
    time::Duration,
};

use sysui::{
    Phone,
    prelude::*,
    testing::{RunningDevice, TestDevice},
    views::{Action, Directions, Length::Fill, widget},
};
use sysui_test_support::{
    column, phone,
    screen::{run_all, shown},
};

use crate::{SWIPE_UP, is_locked, locked, tap_keys};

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
        &[
            "statusbar expand-notifications",
            "input swipe 20 700 60 700",
            "input tap --label Flashlight",
        ],
    )
    .await;
    assert!(!torch().await);
    assert!(column(&device.run("state windows").await["windows"], "name").contains(&"tap-again"));
    device.run("input tap --label Flashlight").await;
    assert!(torch().await);
    run_all(&device, &["sim proximity on", "input tap --label Flashlight"]).await;
    assert!(torch().await);
    device.run("tiles click flashlight").await;
    assert!(!torch().await);
}

/// An integrator's view, which has never heard of pockets: each row counts its uses.
fn controls(ui: &Ui, uses: &Arc<AtomicU32>) -> Element {
    let uses = uses.clone();
    let count = move || {
        let uses = uses.clone();
        Action::from(async move { _ = uses.fetch_add(1, SeqCst) })
    };
    let area = || widget::space().width(Fill).height(100);
    let on_drag = count.clone();
    widget::column![
        ui.touchable(area()).on_tap(count()).on_long_press(count()),
        ui.touchable(area()).on_down(count()),
        ui.touchable(area()).on_drag(Directions::HORIZONTAL, move |_| on_drag()),
        widget::button(area()).padding(0).on_press(count()),
        kit::slider(ui, "sun", 0.5, move |_, _| count()),
    ]
    .into()
}

#[tokio::test(start_paused = true)]
async fn no_control_over_the_lock_screen_acts_while_the_sensor_is_covered() {
    let uses = Arc::new(AtomicU32::new(0));
    let counted = uses.clone();
    let device = locked(TestDevice::new(Phone).configure(|binder| {
        binder.overlay_view("own", ViewProperties::new(400));
        binder.view(slot::Overlay, "own", move |_| {
            let uses = counted.clone();
            move |ui: &Ui| controls(ui, &uses)
        });
    }))
    .await;
    device.run("overlay show own").await;
    for touch in [
        "tap 200 50",
        "swipe 200 50 200 50 700",
        "tap 200 150",
        "swipe 50 250 350 250",
        "tap 200 350",
        "tap 200 424",
        "swipe 50 424 350 424",
    ] {
        for (sensor, acts) in [("on", false), ("off", true)] {
            device.advance(Duration::from_secs(11)).await;
            run_all(&device, &[&format!("sim proximity {sensor}"), &format!("input {touch}")])
                .await;
            assert_eq!(uses.swap(0, SeqCst) > 0, acts, "{touch}, with the sensor {sensor}");
        }
    }
    run_all(&device, &["keyguard unlock\n2580", "sim proximity on", "input tap 200 80"]).await;
    assert_eq!(uses.load(SeqCst), 1, "an unlocked screen is not judged");
}

#[tokio::test(start_paused = true)]
async fn the_switcher_and_the_pin_pad_are_deaf_while_the_sensor_is_covered() {
    let device = locked(TestDevice::new(Phone)).await;
    run_all(
        &device,
        &["overlay show user-switcher", "sim proximity on", "input tap --label 'Add user'"],
    )
    .await;
    assert_eq!(shown(&device).await, "keyguard,user-switcher");
    device.run("overlay show bouncer").await;
    tap_keys(&device, "2580E").await;
    assert!(is_locked(&device).await);
}

#[tokio::test(start_paused = true)]
async fn a_sensor_that_is_always_covered_does_not_lock_the_owner_out() {
    let device = locked(TestDevice::new(Phone)).await;
    run_all(&device, &["sim proximity on", SWIPE_UP]).await;
    device.advance(Duration::from_secs(15)).await;
    tap_keys(&device, "2580E").await;
    assert!(is_locked(&device).await, "a pocket has only a moment");
    run_all(&device, &["sim sleep", SWIPE_UP, "sim proximity off", "sim proximity on"]).await;
    tap_keys(&device, "2580E").await;
    assert!(!is_locked(&device).await);
}
