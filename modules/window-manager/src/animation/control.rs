//! An animation that its owner drives.

use std::sync::Arc;

use tokio::sync::watch;

use super::{Bounds, Engine, running::AnimationId};
use crate::{Insets, InsetsError, Side, layout::Pose};

/// Moves some bars or the keyboard, from its first frame until it is finished or cancelled.
///
/// Dropping it cancels the animation.
pub trait AnimationController: Send + Sync {
    /// Where the animation is. Wait for [`ControlPhase::Ready`] before moving anything.
    fn state(&self) -> watch::Receiver<ControlState>;

    /// Moves the bars at once. Each value is clamped, and absent insets keep the current ones.
    fn set_insets_and_alpha(
        &self,
        insets: Option<Insets>,
        alpha: f32,
        fraction: f32,
    ) -> Result<(), InsetsError>;

    /// Jumps to fully shown or hidden, and leaves the types so. It does nothing once over.
    fn finish(&self, shown: bool);

    /// Jumps to shown if any of the types was hidden at first, else to hidden. It does nothing once over.
    fn cancel(&self);
}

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

pub(crate) struct Controller {
    pub(super) engine: Arc<Engine>,
    pub(super) id: AnimationId,
    pub(super) state: watch::Receiver<ControlState>,
}

impl AnimationController for Controller {
    fn state(&self) -> watch::Receiver<ControlState> {
        self.state.clone()
    }

    fn set_insets_and_alpha(
        &self,
        insets: Option<Insets>,
        alpha: f32,
        fraction: f32,
    ) -> Result<(), InsetsError> {
        let unit = |value: f32| if value.is_nan() { 0.0 } else { value.clamp(0.0, 1.0) };
        self.engine.turn().steer(self.id, insets, unit(alpha), unit(fraction))
    }

    fn finish(&self, shown: bool) {
        self.engine.turn().finish(self.id, shown);
    }

    fn cancel(&self) {
        self.engine.turn().cancel(|animation| animation.id == self.id);
    }
}

impl Drop for Controller {
    fn drop(&mut self) {
        self.cancel();
    }
}
