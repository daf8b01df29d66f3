//! How fast a finger was going as it lifted.

use std::time::Duration;

use crate::{TouchPhase, TouchSample};

const HORIZON: Duration = Duration::from_millis(100);
const PAUSE: Duration = Duration::from_millis(40);
const MOST_SAMPLES: usize = 20;

/// Pixels per millisecond along one axis, from the samples since the last pause.
pub(crate) fn velocity(samples: &[TouchSample], axis: impl Fn(&TouchSample) -> f32) -> f32 {
    let pause = samples.windows(2).rposition(|pair| pair[1].time - pair[0].time > PAUSE);
    let run = &samples[pause.map_or(0, |at| at + 1)..];
    let moving = run.iter().rev().filter(|sample| sample.phase != TouchPhase::Up);
    let Some(newest) = moving.clone().next() else { return 0.0 };
    let recent = moving.take(MOST_SAMPLES).take_while(|it| newest.time - it.time <= HORIZON);
    let point = |it: &TouchSample| {
        (-1000.0 * (newest.time - it.time).as_secs_f64(), f64::from(axis(it) - axis(newest)))
    };
    slope_at_zero(&recent.map(point).collect::<Vec<_>>()) as f32
}

/// Fits a parabola by least squares, or a line where the times are too few for one.
fn slope_at_zero(points: &[(f64, f64)]) -> f64 {
    type Term = fn(f64, f64) -> f64;
    let mean = |of: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|&(time, place)| of(time, place)).sum::<f64>() / points.len() as f64
    };
    let covariance = |a: Term, b: Term| mean(&|t, p| a(t, p) * b(t, p)) - mean(&a) * mean(&b);
    let (time, square, place): (Term, Term, Term) = (|t, _| t, |t, _| t * t, |_, p| p);
    let (tt, ts, ss) =
        (covariance(time, time), covariance(time, square), covariance(square, square));
    let (tp, sp) = (covariance(time, place), covariance(square, place));
    let determinant = tt * ss - ts * ts;
    if determinant > 1e-9 * tt * ss {
        (tp * ss - sp * ts) / determinant
    } else if tt > 0.0 {
        tp / tt
    } else {
        0.0
    }
}
