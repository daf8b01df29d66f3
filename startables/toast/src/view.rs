//! The toast: a card over everything else, which touches pass through.

use std::sync::Arc;

use shaku::Component;
use sysui_core::{Binder, Changes};
use sysui_overlay::Overlay;
use sysui_toolkit::{
    Alignment, Element,
    Length::Fill,
    Ui, Window,
    kit::{floating_sheet, floating_window},
    widget::{column, container, row},
};
use sysui_window_manager::{Gravity, WindowParams, WindowType};

use crate::Toasts;

const SIZE: (i32, i32) = (420, 240);
/// The window's lowest part stays empty, for the volume dialog.
const GAP_BELOW: u16 = 88;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<ToastWindow>("toast");
}

#[derive(Component)]
#[shaku(interface = Window)]
struct ToastWindow {
    #[shaku(inject)]
    toasts: Arc<Toasts>,
    #[shaku(inject)]
    overlay: Arc<dyn Overlay>,
}

impl Window for ToastWindow {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let has_reason = changes.read(&self.toasts.model()).reason.is_some();
        let may_show = !changes.read(&self.overlay.model()).exclusive;
        let window = floating_window(name, WindowType::SYSTEM_OVERLAY, SIZE, Gravity::Bottom);
        Some(window.touchable(false).visible(has_reason && may_show))
    }

    fn view(&self, ui: &Ui) -> Element {
        let colors = ui.theme.colors;
        let reason = ui.read(&self.toasts.model()).reason.unwrap_or_default();
        let words = column![
            ui.message("toast-failed").strong().fitted(),
            ui.label(&reason).lines(3).fitted()
        ];
        let words = container(ui.announcing(reason, words));
        let content = row![ui.icon("triangle-alert", 22.0, colors.accent), words.width(Fill)]
            .spacing(ui.gap(1.5))
            .padding(ui.gap(2.0))
            .align_y(Alignment::Center);
        let sheet = container(floating_sheet(ui, content, colors.surface)).align_bottom(Fill);
        column![sheet, container(row![]).height(f32::from(GAP_BELOW))].into()
    }
}
