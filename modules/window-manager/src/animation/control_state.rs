//! Where an animation that its owner drives has got to.

use super::Bounds;
use crate::{Insets, Side, layout::Pose};

/// The stages of a controlled animation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ControlPhase {
    /// Its first frame is still to come.
    Pending,
    /// It can be moved.
    Ready,
    /// Its owner finished it.
    Finished,
    /// Its owner, another animation or a stop of the service cancelled it.
    Cancelled,
}

/// A controlled animation at one moment.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct ControlState {
    /// Its stage.
    pub phase: ControlPhase,
    /// The insets that it can move between.
    pub bounds: Bounds,
    /// The insets now.
    pub insets: Insets,
    /// The opacity now, from 0 to 1.
    pub alpha: f32,
    /// The progress that its owner last gave, from 0 to 1.
    pub fraction: f32,
}

impl ControlState {
    /// Whether a user can notice the bars: at least half opaque, and at least 5% in on every side.
    pub fn is_perceptible(&self) -> bool {
        let is_in = |side| self.insets.side(side) * 20 >= self.bounds.upper.side(side);
        self.alpha >= 0.5 && Side::ALL.into_iter().all(is_in)
    }

    pub(super) fn new(phase: ControlPhase, pose: Pose, fraction: f32) -> Self {
        let bounds = Bounds { lower: Insets::NONE, upper: pose.reach };
        Self { phase, bounds, insets: pose.insets, alpha: pose.alpha, fraction }
    }
}
