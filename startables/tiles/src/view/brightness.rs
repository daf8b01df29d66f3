//! The brightness slider.

use std::sync::Arc;

use sysui_core::{Injector, SysUi};
use sysui_platform::Backlight;
use sysui_toast::Toasts;
use sysui_toolkit::{
    Action, DragPhase, Element, Ui,
    kit::{LatestValue, stepped_slider},
};

#[derive(Clone)]
pub(super) struct Brightness {
    backlight: Arc<dyn Backlight>,
    toasts: Arc<Toasts>,
    percent: LatestValue,
}

impl Brightness {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self { backlight: inject.get(), toasts: inject.get(), percent: LatestValue::default() }
    }

    /// `None` on a device whose brightness cannot be changed.
    pub fn slider(&self, ui: &Ui) -> Option<Element> {
        let actual = ui.read(&self.backlight.state())?;
        let shown = self.percent.shown(ui, actual);
        let brightness = self.clone();
        let slider =
            stepped_slider(ui, "sun", f32::from(shown) / 100.0, 0.05, move |value, phase| {
                let is_undone = phase == DragPhase::Cancel;
                brightness.set(if is_undone { actual } else { (value * 100.0).round() as u8 })
            });
        Some(slider.label(ui.text.text("tiles-brightness")).into())
    }

    fn set(&self, percent: u8) -> Action {
        let Self { backlight, toasts, .. } = self.clone();
        let set = move |percent| async move {
            backlight.set(percent).await.inspect_err(|error| toasts.show(error))
        };
        self.percent.clone().send(percent, set).into()
    }
}
