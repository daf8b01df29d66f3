//! The screens of device controls: the grid, one control's panel, and the picker.

mod card;
mod grid;
mod panel;
mod picker;

use std::sync::Arc;

use parking_lot::Mutex;
use sysui_core::{Binder, Changes, Injector, Publish, SysUi};
use sysui_sdk::controls::Action as ControlAction;
use sysui_toolkit::{
    Action, DragPhase, Element, Scroll, Ui, ViewBinder, Window,
    kit::{icon_button, nothing},
    slot,
};
use sysui_window_manager::{WindowParams, WindowType};
use tokio::{sync::watch, time::Instant};

use crate::{
    Acted, CONTROLS_VIEW, ControlId, ControlModel, ControlsError, DeviceControls, Intent, Watching,
};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.view(slot::Overlay, CONTROLS_VIEW, |inject| {
        let screens = Screens::new(inject, true);
        move |ui| screens.view(ui)
    });
    binder.view(slot::LockScreenShortcut, CONTROLS_VIEW, |inject| {
        let screens = Screens::new(inject, true);
        move |ui| screens.shortcut(ui)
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
        Some(WindowParams::new(name, WindowType::APPLICATION))
    }

    fn view(&self, ui: &Ui) -> Element {
        self.screens.view(ui)
    }
}

#[derive(Clone)]
struct Screens {
    controls: Arc<DeviceControls>,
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
        Self {
            controls: inject.get(),
            can_close,
            dragged: watch::Sender::default(),
            arranging: watch::Sender::default(),
            loading_since: Arc::default(),
            grid_scroll: Scroll::default(),
            page_scroll: Scroll::default(),
        }
    }

    fn view(&self, ui: &Ui) -> Element {
        let model = ui.read(&self.controls.model());
        match &model.panel {
            Some(control) => self.panel(ui, control, &model.related),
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

    fn shortcut(&self, ui: &Ui) -> Element {
        if ui.changes().pick(&self.controls.model(), |model| model.hidden || !model.available) {
            return nothing();
        }
        let show = self.tapped(|controls| async move { controls.show().await });
        icon_button(ui, "house", ui.theme.colors.surface)
            .label(ui.text.text("controls-title"))
            .on_tap(show)
            .into()
    }

    fn tapped<Work>(&self, work: impl FnOnce(Arc<DeviceControls>) -> Work) -> Action
    where
        Work: Future<Output = Result<Acted, ControlsError>> + Send + 'static,
    {
        let work = work(self.controls.clone());
        Action::from(async move { work.await.map(drop) })
    }

    fn tap(&self, control: &ControlModel, intent: Intent) -> Action {
        let id = control.id.clone();
        self.tapped(move |controls| async move { controls.perform(&id, intent).await })
    }

    /// The value of a control's range as the user sees it, if they are changing it.
    fn dragged(&self, ui: &Ui, control: &ControlModel) -> Option<f64> {
        let (id, value) = ui.read(&self.dragged.subscribe())?;
        (id == control.id).then_some(value)
    }

    /// Follows a finger, and sends one value when it lifts.
    async fn slide(self, id: ControlId, value: f64, phase: DragPhase) -> Result<(), ControlsError> {
        let held = (id.clone(), value);
        self.dragged.publish(Some(held.clone()));
        let outcome = match phase {
            DragPhase::Move => return Ok(()),
            DragPhase::End => {
                self.controls.perform(&id, Intent::Act(ControlAction::Float(value))).await.map(drop)
            }
            DragPhase::Cancel => Ok(()),
        };
        self.dragged.edit(|dragged| _ = dragged.take_if(|latest| *latest == held));
        outcome
    }
}
