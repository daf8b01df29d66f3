//! The overlay window: its shown views, one over the other.

use std::{collections::HashMap, sync::Arc};

use shaku::Component;
use sysui_core::Changes;
use sysui_lock::DeviceLock;
use sysui_toolkit::{
    Action, Directions, Drag, DragPhase, Element, Interaction,
    Length::Fill,
    Ui, View, Window,
    kit::{card, nothing, placeholder},
    slot,
    widget::Stack,
};
use sysui_window_manager::WindowParams;

use crate::Overlay;

#[derive(Component)]
#[shaku(interface = Window)]
pub(super) struct OverlayWindow {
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
            let content =
                if model.broken.contains(name) { self.cover(ui) } else { self.layer(ui, name) };
            ui.stacked_view(name, model.shown.last() == Some(name), content)
        };
        Stack::with_children(model.shown.iter().map(layer)).width(Fill).height(Fill).into()
    }
}

impl OverlayWindow {
    fn layer(&self, ui: &Ui, name: &str) -> Element {
        let view = || self.views.get(name).map_or_else(nothing, |view| view.view(ui));
        let overlay = self.overlay.clone();
        let owned_name = name.to_owned();
        ui.contain(view, move |reason| overlay.take_down(&owned_name, reason))
    }

    /// Stands in for a broken view that hides the apps. No other is still shown once it is broken.
    fn cover(&self, ui: &Ui) -> Element {
        let notice = placeholder(ui, "lock", &ui.text.text("overlay-broken"), None);
        let lock = self.lock.clone();
        let unlock = Action::from(async move { lock.unlock_then(Box::pin(async {})) });
        let on_end = unlock.clone();
        let swipe = move |drag: Drag| {
            if drag.phase == DragPhase::End { on_end.clone() } else { Action::none() }
        };
        ui.touchable(card(notice, ui.theme.colors.background, 0.0))
            .on_swipe(Directions::UP, Interaction::Unlock, swipe)
            .on_activate(unlock)
            .into()
    }
}
