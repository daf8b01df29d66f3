//! The time and the status icons: in the bar, in the shade and on the lock screen.

mod icons;
mod window;

use std::sync::Arc;

use icons::status_icons;
use sysui_core::{Binder, Module};
use sysui_toolkit::{
    Alignment, Element,
    Length::Fill,
    Ui, ViewBinder, Window,
    kit::nothing,
    slot,
    widget::{column, container, row},
};

use crate::{Location, StatusBar, StatusBarModel};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.include(InSlots);
    binder.contribute_with::<dyn Window>("status-bar", |inject| Arc::new(window::Bar::new(inject)));
}

/// Draws whichever [`StatusBar`] is bound in the shade and on the lock screen.
pub struct InSlots;

impl Module for InSlots {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        fill(binder, slot::ShadeHeader, shade_header);
        fill(binder, slot::LockScreenStatus, lock_screen_status);
        fill(binder, slot::LockScreenClock, lock_screen_clock);
    }
}

fn fill<Slot: 'static>(binder: &mut Binder, slot: Slot, draw: fn(&Ui, &StatusBarModel) -> Element) {
    binder.view(slot, "status-bar", move |inject| {
        let status_bar = inject.optional::<dyn StatusBar>();
        move |ui| status_bar.as_ref().map_or_else(nothing, |bar| draw(ui, &ui.read(&bar.model())))
    });
}

fn shade_header(ui: &Ui, model: &StatusBarModel) -> Element {
    let time = column![ui.label(&model.clock).scale(2.2), ui.label(&model.date).muted()];
    let device =
        column![ui.label(&model.carrier).muted(), status_icons(ui, model, Location::Shade)]
            .spacing(ui.gap(1.0))
            .width(Fill)
            .align_x(Alignment::End);
    row![time, device].spacing(ui.gap(2.0)).align_y(Alignment::End).into()
}

fn lock_screen_status(ui: &Ui, model: &StatusBarModel) -> Element {
    let carrier = container(ui.label(&model.carrier).muted()).width(Fill);
    row![carrier, status_icons(ui, model, Location::LockScreen)]
        .height(Fill)
        .align_y(Alignment::Center)
        .into()
}

fn lock_screen_clock(ui: &Ui, model: &StatusBarModel) -> Element {
    let scale = (ui.size.height / 135.0).clamp(3.0, 7.0);
    let clock = ui.label(&model.clock).scale(scale).color(ui.theme.colors.accent);
    column![clock, ui.label(&model.date).scale(1.25)].align_x(Alignment::Center).into()
}
