//! Each swipe classifier, on both sides of its threshold.

use sysui_falsing::{
    Interaction::{self, *},
    TouchPhase, TrustEveryTouch,
};

use crate::{Phone, Point, line, shaken, upwards, wait};

const NOBODY: [&str; 0] = [];

async fn objections(phone: &Phone, interaction: Interaction, path: &[Point]) -> Vec<String> {
    phone.trace(path).await;
    let is_false = phone.falsing.is_false_touch(interaction);
    let objections = phone.objections().await;
    assert_eq!(is_false, !objections.is_empty());
    objections
}

#[tokio::test(start_paused = true)]
async fn each_interaction_has_its_directions() {
    let phone = Phone::locked().await;
    let ways =
        [('u', (0.0, -300.0)), ('d', (0.0, 300.0)), ('l', (-200.0, 0.0)), ('r', (200.0, 0.0))];
    let allowed = [
        (Unlock, "u"),
        (QsCollapse, "u"),
        (QuickSettings, "d"),
        (NotificationDragDown, "d"),
        (ShadeDrag, "ud"),
        (QsSwipeNested, "ud"),
        (NotificationDismiss, "lr"),
        (BrightnessSlider, "lr"),
        (QsSwipeSide, "lr"),
    ];
    for (interaction, allowed) in allowed {
        for (way, by) in ways {
            let expected: &[&str] = if allowed.contains(way) { &[] } else { &["direction"] };
            let found = objections(&phone, interaction, &line((206.0, 400.0), by, 10)).await;
            assert_eq!(found, expected, "{interaction:?} going {way}");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn only_pulling_down_allows_a_second_finger() {
    let phone = Phone::locked().await;
    phone.trace_with(1, &upwards(400.0, 10)).await;
    assert!(phone.falsing.is_false_touch(Unlock));
    assert_eq!(phone.objections().await, ["fingers"]);
    for (resting, is_false) in [(1, false), (2, true)] {
        phone.trace_with(resting, &line((200.0, 10.0), (0.0, 400.0), 10)).await;
        assert_eq!(phone.falsing.is_false_touch(QuickSettings), is_false);
    }
}

#[tokio::test(start_paused = true)]
async fn a_swipe_within_five_degrees_of_a_diagonal_is_rejected() {
    let phone = Phone::locked().await;
    let at = |degrees: f32| line((10.0, 800.0), (300.0 / degrees.to_radians().tan(), -300.0), 10);
    assert_eq!(objections(&phone, Unlock, &at(49.5)).await, ["diagonal"]);
    assert_eq!(objections(&phone, Unlock, &at(50.5)).await, NOBODY);
}

#[tokio::test(start_paused = true)]
async fn speed_makes_up_for_distance() {
    let phone = Phone::locked().await;
    // 240 px are needed. At 200 px, 10 steps add 37.5 px and 9 steps add 41.7.
    assert_eq!(objections(&phone, Unlock, &upwards(200.0, 10)).await, ["distance"]);
    assert_eq!(objections(&phone, Unlock, &upwards(200.0, 9)).await, NOBODY);
    assert_eq!(objections(&phone, QsCollapse, &upwards(30.0, 10)).await, NOBODY);
}

#[tokio::test(start_paused = true)]
async fn a_finger_that_rests_before_lifting_has_no_speed() {
    let phone = Phone::locked().await;
    phone.touch(0, TouchPhase::Down, (200.0, 800.0));
    for point in upwards(200.0, 4) {
        wait(16).await;
        phone.touch(0, TouchPhase::Move, point);
    }
    wait(60).await;
    phone.touch(0, TouchPhase::Up, (200.0, 600.0));
    assert!(phone.falsing.is_false_touch(Unlock));
    assert_eq!(phone.objections().await, ["distance"]);
}

#[tokio::test(start_paused = true)]
async fn only_the_last_second_counts() {
    let phone = Phone::locked().await;
    assert_eq!(objections(&phone, Unlock, &upwards(300.0, 60)).await, NOBODY);
    assert_eq!(objections(&phone, Unlock, &upwards(300.0, 120)).await, ["distance"]);
}

#[tokio::test(start_paused = true)]
async fn distances_follow_the_screen_and_the_config() {
    let phone = Phone::locked().await;
    let short = upwards(170.0, 30);
    assert_eq!(objections(&phone, Unlock, &short).await, ["distance"]);
    phone.configure("dpi = 100").unwrap();
    assert_eq!(objections(&phone, Unlock, &short).await, NOBODY);
    phone.configure("").unwrap();
    phone.shell.lifecycle().update_configuration(|it| it.height = 200);
    assert_eq!(objections(&phone, Unlock, &short).await, NOBODY);
    assert!(phone.configure("dpi = 0").unwrap_err().contains("not between 1 and 2000"));
}

#[tokio::test(start_paused = true)]
async fn a_covered_sensor_rejects_all_but_long_swipes() {
    let phone = Phone::locked().await;
    phone.run("sim proximity on").await;
    assert!(phone.falsing.is_proximity_near());
    assert_eq!(objections(&phone, Unlock, &upwards(470.0, 10)).await, ["proximity"]);
    assert_eq!(objections(&phone, Unlock, &upwards(490.0, 10)).await, NOBODY);
    assert_eq!(objections(&phone, QsCollapse, &upwards(300.0, 10)).await, NOBODY);
    phone.run("sim proximity off").await;
    assert!(!phone.falsing.is_proximity_near());
    assert_eq!(objections(&phone, Unlock, &upwards(470.0, 10)).await, NOBODY);
}

#[tokio::test(start_paused = true)]
async fn the_sensor_may_be_covered_for_a_tenth_of_the_time() {
    let phone = Phone::locked().await;
    for (covered_for, is_false) in [(28, false), (36, true)] {
        let cover = async {
            wait(100).await;
            phone.falsing.on_proximity(true);
            wait(covered_for).await;
            phone.falsing.on_proximity(false);
        };
        let path = upwards(400.0, 20);
        tokio::join!(phone.trace(&path), cover);
        assert_eq!(phone.falsing.is_false_touch(Unlock), is_false);
    }
}

#[tokio::test(start_paused = true)]
async fn wobbling_and_backtracking_are_zigzags() {
    let phone = Phone::locked().await;
    let shaky = |by| shaken(upwards(400.0, 10), by);
    // Nine inner points stray 18 times their offset, and 160 px are allowed.
    assert_eq!(objections(&phone, Unlock, &shaky((8.0, 0.0))).await, NOBODY);
    assert_eq!(objections(&phone, Unlock, &shaky((9.0, 0.0))).await, ["zig-zag"]);
    assert_eq!(objections(&phone, Unlock, &shaky((0.0, 40.0))).await, ["zig-zag"]);
    assert_eq!(objections(&phone, ShadeDrag, &shaky((40.0, 0.0))).await, NOBODY);
}

#[tokio::test(start_paused = true)]
async fn a_lost_up_or_a_cancel_does_not_spoil_the_next_swipe() {
    let phone = Phone::locked().await;
    phone.touch(0, TouchPhase::Down, (5.0, 5.0));
    assert_eq!(objections(&phone, Unlock, &upwards(400.0, 10)).await, NOBODY);
    phone.touch(7, TouchPhase::Down, (5.0, 5.0));
    phone.touch(8, TouchPhase::Down, (5.0, 5.0));
    phone.touch(7, TouchPhase::Cancel, (5.0, 5.0));
    assert_eq!(objections(&phone, Unlock, &upwards(400.0, 10)).await, NOBODY);
}

#[tokio::test(start_paused = true)]
async fn a_mouse_and_an_unlocked_screen_are_not_judged() {
    let phone = Phone::locked().await;
    let is_rejected = async || {
        phone.trace(&upwards(20.0, 10)).await;
        phone.falsing.is_false_touch(Unlock)
    };
    assert!(is_rejected().await);
    phone.falsing.on_other_input();
    assert!(!phone.falsing.is_false_touch(Unlock));
    assert!(is_rejected().await);
    phone.falsing.set_keyguard_showing(false);
    assert!(!is_rejected().await);
}

#[tokio::test(start_paused = true)]
async fn the_manager_can_be_replaced() {
    let phone = Phone::with(|binder| binder.bind::<TrustEveryTouch>()).await;
    phone.run("sim proximity on").await;
    phone.trace_with(3, &upwards(20.0, 10)).await;
    assert!(!phone.falsing.is_false_touch(Unlock));
    assert!(!phone.falsing.events().has_changed().unwrap());
}
