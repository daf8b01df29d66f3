//! The overlay window: its shown views, one over the other.

use std::sync::Arc;

use shaku::Component;
use sysui_core::{Changes, Members};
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
    views: Arc<Members<dyn View<slot::Overlay>>>,
}

impl Window for OverlayWindow {
    fn params(&self, _: &str, _: &Changes) -> Option<WindowParams> {
        None
    }

    fn view(&self, ui: &Ui) -> Element {
        let model = ui.read(&self.overlay.model());
        let layer = |name: &String| {
            let content = if model.broken.contains(name) {
                self.cover(ui, "lock", "overlay-broken")
            } else if self.views.waits_for(name, ui.changes()).is_some() {
                self.cover(ui, "hourglass", "overlay-waiting")
            } else {
                self.layer(ui, name)
            };
            ui.stacked_view(name, model.shown.last() == Some(name), content)
        };
        Stack::with_children(model.shown.iter().map(layer)).width(Fill).height(Fill).into()
    }
}

impl OverlayWindow {
    fn layer(&self, ui: &Ui, name: &str) -> Element {
        let view = || self.views.get(name, ui.changes()).map_or_else(nothing, |view| view.view(ui));
        let overlay = self.overlay.clone();
        let owned_name = name.to_owned();
        ui.contain(view, move |reason| overlay.take_down(&owned_name, reason))
    }

    /// Stands in for a view that is broken or not ready. It is opaque, since that may be the lock screen.
    fn cover(&self, ui: &Ui, icon: &'static str, message: &str) -> Element {
        let notice = placeholder(ui, icon, &ui.text.text(message), None);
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
