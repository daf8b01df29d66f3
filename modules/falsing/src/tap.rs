//! The classifiers for single, long and double taps.

use std::time::Duration;

use crate::{Penalty, Verdict, config::FalsingConfig, gesture::Gesture, model::Finding};

/// A finger that stays down drifts further than one that taps.
const LONG_TAP_SLACK: f32 = 1.25;

pub(crate) fn single(gesture: &Gesture, penalty: Penalty, config: &FalsingConfig) -> Finding {
    stillness("single tap", gesture, penalty, config.tap_slop)
}

pub(crate) fn long(gesture: &Gesture, penalty: Penalty, config: &FalsingConfig) -> Finding {
    stillness("long tap", gesture, penalty, config.tap_slop * LONG_TAP_SLACK)
}

pub(crate) fn double(first: Option<&Gesture>, second: &Gesture, config: &FalsingConfig) -> Finding {
    let end_of_tap = |gesture: &Gesture| {
        let is_tap = !single(gesture, Penalty::None, config).rejects();
        gesture.samples.last().copied().filter(|_| is_tap)
    };
    let Some((first, second)) = first.and_then(end_of_tap).zip(end_of_tap(second)) else {
        let reason = "the last two gestures were not both taps";
        return Finding::new("double tap", Verdict::Accidental(0.5), reason);
    };
    let FalsingConfig { double_tap_ms, double_tap_slop, .. } = *config;
    let wait = second.time - first.time;
    let gap = (second.x - first.x).abs().max((second.y - first.y).abs());
    let is_apart = wait > Duration::from_millis(double_tap_ms.into()) || gap >= double_tap_slop;
    let reason = format!(
        "{} ms and {gap:.0} px apart, must be within {double_tap_ms} and under {double_tap_slop}",
        wait.as_millis()
    );
    Finding::new("double tap", Verdict::accidental_if(is_apart), reason)
}

fn stillness(classifier: &'static str, gesture: &Gesture, penalty: Penalty, slop: f32) -> Finding {
    let Some(first) = gesture.samples.first() else {
        return Finding::new(classifier, Verdict::Accidental(0.0), "no samples");
    };
    let drifts =
        gesture.samples.iter().map(|it| (it.x - first.x).abs().max((it.y - first.y).abs()));
    let drift = drifts.fold(0.0, f32::max);
    let verdict = if drift < slop {
        Verdict::Genuine(0.0)
    } else {
        Verdict::Accidental(penalty.confidence())
    };
    Finding::new(classifier, verdict, format!("moved {drift:.0} px, must stay under {slop}"))
}
