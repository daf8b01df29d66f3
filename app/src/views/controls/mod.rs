//! The screens of device controls: the grid, one control's panel, and the picker.

mod card;
mod grid;
mod panel;
mod picker;

use std::sync::Arc;

use parking_lot::Mutex;
use sysui_controls::{
    Acted, CONTROLS_VIEW, ControlId, ControlModel, ControlsError, DeviceControls, Intent, Watching,
};
use sysui_core::{Binder, Changes, Injector, Publish, SysUi};
use sysui_falsing::{FalsingManager, Interaction, Penalty};
use sysui_sdk::controls::Action as ControlAction;
use sysui_window_manager::{WindowParams, WindowType};
use tokio::{sync::watch, time::Instant};

use super::{
    Action, DragPhase, Element, Scroll, Ui, ViewBinder, Window,
    kit::{icon_button, nothing},
    slot,
};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.view(slot::Overlay, CONTROLS_VIEW, |inject| {
        let screens = Screens::new(inject, true);
        move |ui| screens.view(ui)
    });
    binder.view(slot::LockScreenShortcut, CONTROLS_VIEW, |inject| {
        let screens = Screens::new(inject, true);
        move |ui| {
            if ui.changes().pick(&screens.controls.model(), |it| it.hidden || !it.available) {
                return nothing();
            }
            let show = screens.tapped(|controls| async move { controls.show().await });
            icon_button(ui, "house", ui.theme.colors.surface).on_tap(show).into()
        }
    });
}

pub(crate) fn contribute_home(binder: &mut Binder) {
    // The home screen is this device's app.
    binder.remove::<dyn Window>("app");
    binder.contribute_with::<dyn Window>("home", |inject| {
        let screens = Screens::new(inject, false);
        Arc::new(Home { _watching: screens.controls.watch(), screens })
    });
}

struct Home {
    screens: Screens,
    _watching: Watching,
}

impl Window for Home {
    fn params(&self, name: &str, _: &Changes) -> Option<WindowParams> {
        Some(WindowParams::new(name, WindowType::APPLICATION).focusable(false))
    }

    fn view(&self, ui: &Ui) -> Element {
        self.screens.view(ui)
    }
}

#[derive(Clone)]
struct Screens {
    controls: Arc<DeviceControls>,
    falsing: Arc<dyn FalsingManager>,
    can_close: bool,
    /// The value under the finger. It stays until the provider has answered, so nothing jumps back.
    dragged: watch::Sender<Option<(ControlId, f64)>>,
    arranging: watch::Sender<bool>,
    loading_since: Arc<Mutex<Option<Instant>>>,
    grid_scroll: Scroll,
    page_scroll: Scroll,
}

impl Screens {
    fn new(inject: &Injector<SysUi>, can_close: bool) -> Self {
        let (controls, falsing) = (inject.get(), inject.get());
        let (dragged, arranging, loading_since, grid_scroll, page_scroll) = Default::default();
        Self {
            controls,
            falsing,
            can_close,
            dragged,
            arranging,
            loading_since,
            grid_scroll,
            page_scroll,
        }
    }

    fn view(&self, ui: &Ui) -> Element {
        let model = ui.read(&self.controls.model());
        match &model.panel {
            Some(control) => self.panel(ui, control),
            None if model.picking => self.picker(ui, &model),
            None => {
                self.page_scroll.reset();
                self.arranging.publish(false);
                self.grid(ui, &model)
            }
        }
    }

    fn back(&self) -> Action {
        let controls = self.controls.clone();
        Action::from(async move { controls.back() })
    }

    /// Does `work` unless the tap looks accidental.
    fn tapped<Work>(
        &self,
        work: impl FnOnce(Arc<DeviceControls>) -> Work + Send + 'static,
    ) -> Action
    where
        Work: Future<Output = Result<Acted, ControlsError>> + Send,
    {
        let (controls, falsing) = (self.controls.clone(), self.falsing.clone());
        Action::from(async move {
            if falsing.is_false_tap(Penalty::Low) { Ok(()) } else { work(controls).await.map(drop) }
        })
    }

    fn tap(&self, control: &ControlModel, intent: Intent) -> Action {
        let id = control.id.clone();
        self.tapped(move |controls| async move { controls.perform(&id, intent).await })
    }

    /// The value of a control's range as the user sees it, if they are changing it.
    fn dragged(&self, ui: &Ui, control: &ControlModel) -> Option<f64> {
        ui.read(&self.dragged.subscribe())
            .filter(|(id, _)| *id == control.id)
            .map(|(_, value)| value)
    }

    /// Follows a finger, and sends one value when it lifts.
    fn slide(&self, id: &ControlId, value: f64, phase: DragPhase) -> Action {
        let (this, held) = (self.clone(), Some((id.clone(), value)));
        let id = id.clone();
        Action::from(async move {
            this.dragged.publish(held.clone());
            let is_meant = || {
                this.falsing.is_simple_tap()
                    || !this.falsing.is_false_touch(Interaction::BrightnessSlider)
            };
            let outcome = match phase {
                DragPhase::Move => return Ok(()),
                DragPhase::End if is_meant() => this
                    .controls
                    .perform(&id, Intent::Act(ControlAction::Float(value)))
                    .await
                    .map(drop),
                _ => Ok(()),
            };
            this.dragged.edit(|dragged| _ = dragged.take_if(|it| Some(&*it) == held.as_ref()));
            outcome
        })
    }
}
