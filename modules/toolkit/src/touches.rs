//! The questions that views put to the falsing manager before they act on a touch.

use std::{ops::Deref, sync::Arc};

use sysui_core::{TaskOutcome, binding};
use sysui_falsing::{FalsingManager, Interaction, Penalty};

use crate::{Action, Drag, DragPhase};

/// Keeps accidental touches from having an effect. It dereferences to the [`FalsingManager`].
pub struct Touches(Arc<dyn FalsingManager>);

binding!(Touches = |inject| Touches(inject.get()), in SysUi);

impl Deref for Touches {
    type Target = dyn FalsingManager;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl Touches {
    /// An action that does `work`, unless the tap looks accidental.
    pub fn tap(&self, work: impl Future<Output: TaskOutcome> + Send + 'static) -> Action {
        self.unless(|falsing| falsing.is_false_tap(Penalty::Low), work)
    }

    /// An action that does `work`, unless `is_accident` holds once the gesture has ended.
    pub fn unless(
        &self,
        is_accident: fn(&dyn FalsingManager) -> bool,
        work: impl Future<Output: TaskOutcome> + Send + 'static,
    ) -> Action {
        let falsing = self.0.clone();
        Action::from(async move {
            if is_accident(&*falsing) { Ok(()) } else { work.await.into_result() }
        })
    }

    /// An action that keeps the touch out of every record, because it may spell a secret.
    pub fn keep_secret(&self) -> Action {
        let falsing = self.0.clone();
        Action::from(async move { falsing.avoid_gesture() })
    }

    /// The drag, cancelled if it has ended and looks accidental.
    pub fn judge(&self, drag: Drag, interaction: Interaction) -> Drag {
        let is_accident = drag.phase == DragPhase::End && self.is_false_touch(interaction);
        if is_accident { Drag { phase: DragPhase::Cancel, ..drag } } else { drag }
    }

    /// Whether the tap or the drag that has just ended on a slider was meant.
    pub fn is_meant_slide(&self) -> bool {
        self.is_simple_tap() || !self.is_false_touch(Interaction::BrightnessSlider)
    }
}
