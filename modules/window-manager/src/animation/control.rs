//! An animation that its owner drives.

use std::sync::Arc;

use tokio::sync::watch;

use super::{ControlState, Engine, running::AnimationId};
use crate::{Insets, InsetsError};

/// Moves some bars or the keyboard, from its first frame until it is finished or cancelled.
///
/// Dropping it cancels the animation.
pub trait AnimationController: Send + Sync {
    /// Where the animation is. Wait for [`Ready`](crate::ControlPhase::Ready) before moving anything.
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
