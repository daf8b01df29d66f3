//! How long a released panel takes to arrive, and where it is on the way.

use std::time::Duration;

use sysui_window_manager::ease;

const LONGEST: f32 = 0.5;
const SPEED_UP: f32 = 0.6;
const HIGH_SPEED: f32 = 3000.0;
const LOW_SPEED: f32 = 250.0;
const EASE_OUT_X: f32 = 0.548;

/// The timing of one animation. It begins at the finger's speed where it can.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Fling {
    pub duration: Duration,
    curve: [f32; 4],
    /// For a fling too slow to arrive in time: how far its own speed would get it, from 0 to 1.
    coasting: Option<f32>,
}

impl Fling {
    /// `distance` is in pixels and `speed` in pixels a second.
    pub fn new(distance: f32, speed: f32) -> Self {
        let haste = (speed / HIGH_SPEED).min(1.0);
        let gradient = 0.75 + haste * (1.0 / EASE_OUT_X - 0.75);
        let lead = SPEED_UP * (1.0 - haste);
        let curve = [lead, lead * gradient, EASE_OUT_X, 1.0];
        let (seconds, curve, coasting) = match gradient * distance / speed {
            _ if distance <= 0.0 => (0.0, curve, None),
            seconds if seconds <= LONGEST => (seconds, curve, None),
            _ if speed >= LOW_SPEED => (LONGEST, curve, Some(LONGEST * speed / distance)),
            _ => (LONGEST, [0.4, 0.0, 0.2, 1.0], None),
        };
        Self { duration: Duration::from_millis((seconds * 1000.0) as u64), curve, coasting }
    }

    /// How much of the way is behind it, from 0 to 1.
    pub fn progress(&self, elapsed: Duration) -> f32 {
        if elapsed >= self.duration {
            return 1.0;
        }
        let time = elapsed.div_duration_f32(self.duration);
        let eased = ease(self.curve, time);
        let blend = |reach: f32| {
            let weight = ease([0.0, 0.0, 0.2, 1.0], time);
            (1.0 - weight) * reach * time + weight * eased
        };
        self.coasting.map_or(eased, blend).min(1.0)
    }
}
