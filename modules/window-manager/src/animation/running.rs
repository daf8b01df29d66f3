//! One animation between its prepare and its end.

use sysui_core::Publish;
use tokio::{sync::watch, time::Instant};

use super::{ControlPhase, ControlState, InsetsAnimation, built_in::Style};
use crate::{Insets, Layout, layout::Pose};

pub(super) type AnimationId = u64;

pub(super) struct Running {
    pub id: AnimationId,
    pub pose: Pose,
    pub driver: Driver,
    /// Whether it ends shown, unless its owner says otherwise.
    pub showing: bool,
    pub started: bool,
    pub fraction: f32,
    pub eased: f32,
}

pub(super) enum Driver {
    BuiltIn { style: Style, began: Instant },
    Owner(watch::Sender<ControlState>),
}

impl Running {
    pub fn new(id: AnimationId, pose: Pose, driver: Driver, showing: bool) -> Self {
        Self { id, pose, driver, showing, started: false, fraction: 0.0, eased: 0.0 }
    }

    pub fn is_built_in(&self) -> bool {
        matches!(self.driver, Driver::BuiltIn { .. })
    }

    pub fn describe(&self) -> InsetsAnimation {
        let duration = match self.driver {
            Driver::BuiltIn { style, .. } => Some(style.duration(self.showing)),
            Driver::Owner(_) => None,
        };
        let Pose { types, alpha, .. } = self.pose;
        let (fraction, interpolated_fraction) = (self.fraction, self.eased);
        InsetsAnimation { types, duration, fraction, interpolated_fraction, alpha }
    }

    /// Brings a built-in animation up to `now`. The bars may have changed size meanwhile.
    pub fn advance(&mut self, now: Instant, layout: &Layout) {
        let Driver::BuiltIn { style, began } = self.driver else { return };
        self.fraction = (now - began).div_duration_f32(style.duration(self.showing)).min(1.0);
        let moment = style.at(self.fraction, self.showing);
        let reach = layout.reach(self.pose.types);
        let insets = Insets::from_fn(|side| (reach.side(side) as f32 * moment.extent) as i32);
        self.pose = Pose { reach, insets, alpha: moment.alpha, ..self.pose };
        self.eased = moment.eased;
    }

    pub fn move_to(&mut self, insets: Insets, alpha: f32, fraction: f32) {
        let reach = self.pose.reach;
        let insets = Insets::from_fn(|side| insets.side(side).clamp(0, reach.side(side)));
        self.pose = Pose { insets, alpha, ..self.pose };
        (self.fraction, self.eased) = (fraction, fraction);
    }

    pub fn jump_to_end(&mut self, alpha: f32) {
        self.move_to(if self.showing { self.pose.reach } else { Insets::NONE }, alpha, 1.0);
    }

    /// Tells the owner, if there is one.
    pub fn report(&self, phase: ControlPhase) {
        if let Driver::Owner(state) = &self.driver {
            state.publish(ControlState::new(phase, self.pose, self.fraction));
        }
    }
}
