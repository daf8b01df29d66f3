//! The overlay window: its shown views, one over the other.

use std::{collections::HashMap, sync::Arc};

use shaku::Component;
use sysui_core::{Binder, Changes};
use sysui_lock::DeviceLock;
use sysui_overlay::{OVERLAY_WINDOW, Overlay};
use sysui_window_manager::WindowParams;

use super::{
    Action, Directions, DragPhase, Element,
    Length::Fill,
    Ui, View, Window,
    kit::{card, nothing, placeholder},
    slot,
    widget::Stack,
};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<OverlayWindow>(OVERLAY_WINDOW);
}

#[derive(Component)]
#[shaku(interface = Window)]
struct OverlayWindow {
    #[shaku(inject)]
    overlay: Arc<dyn Overlay>,
    #[shaku(inject)]
    lock: Arc<dyn DeviceLock>,
    #[shaku(inject)]
    views: HashMap<String, Arc<dyn View<slot::Overlay>>>,
}

impl Window for OverlayWindow {
    fn params(&self, _: &str, _: &Changes) -> Option<WindowParams> {
        None
    }

    fn view(&self, ui: &Ui) -> Element {
        let model = ui.read(&self.overlay.model());
        let layer = |name: &String| {
            // Only a view that hides the apps is still shown once it is broken.
            if model.broken.contains(name) {
                let notice = placeholder(ui, "lock", &ui.text.text("overlay-broken"), None);
                let lock = self.lock.clone();
                let unlock = move || {
                    let lock = lock.clone();
                    Action::from(async move { lock.unlock_then(Box::pin(async {})) })
                };
                let cover = ui.touchable(card(notice, ui.theme.colors.background, 0.0));
                return cover
                    .on_drag(Directions::UP, move |drag| {
                        if drag.phase == DragPhase::End { unlock() } else { Action::none() }
                    })
                    .into();
            }
            let (overlay, broken) = (self.overlay.clone(), name.clone());
            let view = || self.views.get(name).map_or_else(nothing, |view| view.view(ui));
            // A view takes the touches on all that it covers, and the keys, even if it has no use for them.
            let content = ui.contain(view, move |reason| overlay.take_down(&broken, reason));
            ui.touchable(content).on_key(|_| Some(Action::none())).into()
        };
        Stack::with_children(model.shown.iter().map(layer)).width(Fill).height(Fill).into()
    }
}
