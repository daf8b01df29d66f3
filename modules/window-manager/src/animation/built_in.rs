//! The timing of the animations behind `show` and `hide`.

use std::time::Duration;

/// How the bars come and go.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BarBehavior {
    /// They slide in over 275 ms and out over 340 ms.
    #[default]
    Slide,
    /// They fade in over 500 ms and out over 1500 ms, and keep their insets meanwhile.
    Fade,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Style {
    Bars(BarBehavior),
    /// The keyboard while callbacks move content in step with it.
    FollowedKeyboard,
    Keyboard,
}

/// One moment of a built-in animation. Each value is from 0 to 1.
pub(super) struct Moment {
    /// The time, after easing.
    pub eased: f32,
    /// How much of the bars' thickness is on the screen.
    pub extent: f32,
    pub alpha: f32,
}

impl Style {
    pub fn duration(self, showing: bool) -> Duration {
        let (show, hide) = match self {
            Self::Bars(BarBehavior::Slide) => (275, 340),
            Self::Bars(BarBehavior::Fade) => (500, 1500),
            Self::FollowedKeyboard => (285, 285),
            Self::Keyboard => (200, 200),
        };
        Duration::from_millis(if showing { show } else { hide })
    }

    pub fn at(self, time: f32, showing: bool) -> Moment {
        let slide = |curve, alpha| {
            let eased = ease(curve, time);
            Moment { eased, extent: if showing { eased } else { 1.0 - eased }, alpha }
        };
        let fade = |alpha| Moment { eased: time, extent: 1.0, alpha };
        match (self, showing) {
            (Self::Bars(BarBehavior::Slide), _) => slide(STANDARD, 1.0),
            (Self::Bars(BarBehavior::Fade), true) => fade(ease(FADE, time)),
            // The first third is a wait.
            (Self::Bars(BarBehavior::Fade), false) => fade(1.0 - ease(FADE, time * 1.5 - 0.5)),
            (Self::FollowedKeyboard, _) => slide(EMPHASIZED, 1.0),
            (Self::Keyboard, true) => slide(DECELERATE, (2.0 * time).min(1.0)),
            (Self::Keyboard, false) => slide(ACCELERATE, ease(ACCELERATE, 1.0 - time)),
        }
    }
}

/// The two control points of a cubic Bézier curve from (0, 0) to (1, 1).
type Curve = [f32; 4];

const STANDARD: Curve = [0.4, 0.0, 0.2, 1.0];
const EMPHASIZED: Curve = [0.2, 0.0, 0.0, 1.0];
const DECELERATE: Curve = [0.0, 0.0, 0.2, 1.0];
const ACCELERATE: Curve = [0.4, 0.0, 1.0, 1.0];
const FADE: Curve = [0.3, 0.0, 1.0, 1.0];

/// The height at `x` of the cubic Bézier curve from (0, 0) to (1, 1) with these control points.
pub fn ease([x1, y1, x2, y2]: [f32; 4], x: f32) -> f32 {
    if x <= 0.0 || x >= 1.0 {
        return x.clamp(0.0, 1.0);
    }
    let along = |a: f32, b: f32, t: f32| 3.0 * t * (1.0 - t) * (a * (1.0 - t) + b * t) + t.powi(3);
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..20 {
        let middle = f32::midpoint(low, high);
        if along(x1, x2, middle) < x { low = middle } else { high = middle }
    }
    along(y1, y2, low)
}
