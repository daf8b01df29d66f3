//! Belief, confidence, and the event that they lead to.

use sysui_falsing::{Interaction, Penalty, Verdict};

use crate::{Phone, upwards, wait};

/// The belief that one entry with this score gives at this age.
fn faded(score: f64, milliseconds: f64) -> f64 {
    0.5 + (score - 0.5) * 0.1_f64.powf(milliseconds / 10_000.0)
}

async fn assert_belief(phone: &Phone, expected: f64) {
    let belief = phone.figure("belief").await;
    assert!((belief - expected).abs() < 0.002, "the belief is {belief}, not {expected}");
}

#[tokio::test(start_paused = true)]
async fn evidence_combines_fades_and_is_forgotten() {
    let phone = Phone::locked().await;
    phone.falsing.update_false_confidence(Verdict::Accidental(0.6), "a test");
    assert_belief(&phone, 0.8).await;
    wait(5000).await;
    let old = faded(0.8, 5000.0);
    assert_belief(&phone, old).await;
    phone.falsing.update_false_confidence(Verdict::Genuine(0.2), "a test");
    assert_belief(&phone, old * 0.4 / (old * 0.4 + (1.0 - old) * 0.6)).await;
    assert_eq!(phone.figure("confidence").await, 0.8);
    wait(10_000).await;
    assert_eq!((phone.figure("belief").await, phone.figure("confidence").await), (0.5, 0.0));
}

#[tokio::test(start_paused = true)]
async fn certainty_can_be_outweighed() {
    let phone = Phone::locked().await;
    for verdict in [Verdict::Accidental(7.0), Verdict::Genuine(f32::NAN), Verdict::Genuine(1.0)] {
        phone.falsing.update_false_confidence(verdict, "a test");
    }
    assert_belief(&phone, 0.5).await;
}

#[tokio::test(start_paused = true)]
async fn the_last_query_enters_the_history_after_100_ms() {
    let penalties = [
        (Penalty::None, 0.5),
        (Penalty::Low, 0.55),
        (Penalty::Moderate, 0.65),
        (Penalty::High, 0.8),
    ];
    for (penalty, score) in penalties {
        let phone = Phone::locked().await;
        phone.trace(&upwards(400.0, 10)).await;
        assert!(!phone.falsing.is_false_touch(Interaction::Unlock));
        assert!(phone.falsing.is_false_tap(penalty));
        wait(90).await;
        assert_eq!(phone.figure("confidence").await, 0.0);
        wait(20).await;
        assert_belief(&phone, faded(score, 110.0)).await;
    }
}

#[tokio::test(start_paused = true)]
async fn unused_gestures_raise_the_event_each_time_and_outlive_the_session() {
    let phone = Phone::locked().await;
    for expected in [0, 1, 2] {
        phone.trace(&upwards(50.0, 5)).await;
        wait(150).await;
        assert_eq!(phone.events().accidental, expected);
    }
    phone.falsing.set_keyguard_showing(false);
    phone.trace(&upwards(50.0, 5)).await;
    wait(150).await;
    phone.falsing.set_keyguard_showing(true);
    assert!(phone.figure("belief").await > 0.9);
    assert_eq!(phone.events().accidental, 2);
}

#[tokio::test(start_paused = true)]
async fn a_click_does_not_vouch_for_the_touch_before_it() {
    let phone = Phone::locked().await;
    phone.tap((100.0, 100.0)).await;
    phone.falsing.on_other_input();
    assert!(!phone.falsing.is_false_tap(Penalty::Low));
    wait(200).await;
    assert_belief(&phone, faded(0.9, 200.0)).await;
}

#[tokio::test(start_paused = true)]
async fn no_timer_is_left_once_a_gesture_is_in_the_history() {
    let phone = Phone::locked().await;
    let tasks = || tokio::runtime::Handle::current().metrics().num_alive_tasks();
    wait(10).await;
    let idle = tasks();
    phone.tap((100.0, 100.0)).await;
    assert_eq!(tasks(), idle + 1);
    wait(110).await;
    assert_eq!(tasks(), idle);
}
