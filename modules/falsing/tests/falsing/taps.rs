//! Single, long and double taps.

use sysui_falsing::{Penalty, TouchPhase, Verdict};

use crate::{Phone, upwards, wait};

#[tokio::test(start_paused = true)]
async fn a_tap_stays_within_8_px_and_a_long_one_within_10() {
    let phone = Phone::locked().await;
    for (drift, is_tap, is_long_tap) in
        [(7.5, true, true), (8.0, false, true), (10.0, false, false)]
    {
        phone.trace(&upwards(drift, 2)).await;
        assert_eq!(phone.falsing.is_simple_tap(), is_tap);
        assert_eq!(phone.falsing.is_false_tap(Penalty::Low), !is_tap);
        assert_eq!(phone.falsing.is_false_long_tap(Penalty::Low), !is_long_tap);
    }
}

#[tokio::test(start_paused = true)]
async fn a_double_tap_is_close_in_place_and_time() {
    for (pause, gap, is_false) in [(1100, 31.0, false), (1200, 0.0, true), (200, 32.0, true)] {
        let phone = Phone::locked().await;
        phone.tap((100.0, 100.0)).await;
        assert!(phone.falsing.is_false_double_tap());
        wait(pause).await;
        phone.tap((100.0, 100.0 + gap)).await;
        assert_eq!(phone.falsing.is_false_double_tap(), is_false, "{pause} ms, {gap} px");
    }
}

#[tokio::test(start_paused = true)]
async fn under_suspicion_a_tap_must_be_repeated() {
    let phone = Phone::locked().await;
    phone.falsing.update_false_confidence(Verdict::Accidental(0.7), "a test");
    phone.tap((100.0, 100.0)).await;
    assert!(!phone.falsing.is_false_long_tap(Penalty::Low));
    assert!(phone.falsing.is_false_tap(Penalty::Low));
    assert_eq!(phone.events().tap_again, 1);
    wait(300).await;
    phone.tap((105.0, 100.0)).await;
    assert!(!phone.falsing.is_false_tap(Penalty::Low));
    assert_eq!(phone.events().tap_again, 1);
}

#[tokio::test(start_paused = true)]
async fn an_avoided_gesture_leaves_no_trace() {
    let phone = Phone::locked().await;
    let verdicts = async || phone.run("dump falsing").await.matches(" s ago").count();
    phone.touch(0, TouchPhase::Down, (100.0, 100.0));
    phone.falsing.avoid_gesture();
    phone.touch(0, TouchPhase::Up, (100.0, 100.0));
    assert!(!phone.falsing.is_false_tap(Penalty::High));
    wait(200).await;
    assert_eq!((verdicts().await, phone.figure("confidence").await), (0, 0.0));
    phone.tap((100.0, 100.0)).await;
    assert!(phone.falsing.is_false_double_tap());
    assert_eq!(verdicts().await, 1);
}
