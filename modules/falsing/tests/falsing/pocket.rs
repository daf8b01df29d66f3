//! Generated gestures: a pocket's are rejected, and a thumb's accepted.

use proptest::{
    collection::vec,
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed},
};
use sysui_falsing::{Interaction, Penalty, TouchPhase};

use crate::{Phone, Point, line, shaken, wait};

fn on_a_phone<T>(test: impl AsyncFnOnce(Phone) -> T) -> T {
    let mut builder = tokio::runtime::Builder::new_current_thread();
    let runtime = builder.enable_time().start_paused(true).build().unwrap();
    runtime.block_on(async { test(Phone::locked().await).await })
}

fn unlocks(covered: bool, resting: u64, path: &[Point]) -> bool {
    on_a_phone(async |phone| {
        phone.run(if covered { "sim proximity on" } else { "sim proximity off" }).await;
        phone.trace_with(resting, path).await;
        !phone.falsing.is_false_touch(Interaction::Unlock)
    })
}

prop_compose! {
    /// A leaning, slightly bowed swipe upwards, with a sensor's jitter.
    fn thumb()(
        x in 120f32..290.0, lean in -110f32..110.0, length in 260f32..470.0, bow in -25f32..25.0,
        jitter in vec(-0.7f32..0.7, 7..36),
    ) -> Vec<Point> {
        let steps = jitter.len() as u16 - 1;
        let path = line((x, 820.0), (lean, -length), steps).into_iter().zip(jitter).enumerate();
        let arc = |at: usize| bow * (at as f32 / f32::from(steps) * std::f32::consts::PI).sin();
        path.map(|(at, ((x, y), jitter))| (x + arc(at) + jitter, y - jitter)).collect()
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 64, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default()
    })]

    #[test]
    fn a_plain_swipe_unlocks(path in thumb()) {
        prop_assert!(unlocks(false, 0, &path));
    }

    #[test]
    fn a_zigzag_does_not(path in thumb(), swing in 30f32..90.0) {
        prop_assert!(!unlocks(false, 0, &shaken(path, (swing, 0.0))));
    }

    #[test]
    fn several_fingers_do_not(path in thumb(), resting in 1u64..5) {
        prop_assert!(!unlocks(false, resting, &path));
    }

    #[test]
    fn a_swipe_under_a_covered_sensor_does_not(path in thumb()) {
        prop_assert!(!unlocks(true, 0, &path));
    }

    #[test]
    fn a_scribble_does_not(path in vec((0f32..412.0, 0f32..892.0), 8..40)) {
        prop_assert!(!unlocks(false, 0, &path));
    }

    #[test]
    fn nonsense_leaves_a_sane_belief(samples in vec((
        0u64..3,
        select(&[TouchPhase::Down, TouchPhase::Move, TouchPhase::Up, TouchPhase::Cancel][..]),
        (proptest::num::f32::ANY, proptest::num::f32::ANY),
        0u64..150,
    ), 0..40)) {
        let belief = on_a_phone(async |phone| {
            for (finger, phase, point, pause) in samples {
                phone.touch(finger, phase, point);
                phone.falsing.is_false_tap(Penalty::High);
                phone.falsing.is_false_touch(Interaction::Unlock);
                wait(pause).await;
            }
            phone.figure("belief").await
        });
        prop_assert!((0.0..=1.0).contains(&belief));
    }
}
