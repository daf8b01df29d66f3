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
    kit::{nothing, strip, strip_height},
    slot,
    widget::{column, container, row},
};

use crate::{Location, StatusBar, StatusBarModel};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.include(InSlots);
    binder.contribute_with::<dyn Window>("status-bar", |inject| Arc::new(window::Bar::new(inject)));
}

/// Draws whichever [`StatusBar`] is bound in the bar, in the shade and on the lock screen.
pub struct InSlots;

impl Module for InSlots {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        fill(binder, slot::StatusBarClock, "clock", clock);
        fill(binder, slot::StatusBarEnd, "icons", |ui, it| status_icons(ui, it, Location::Home));
        fill(binder, slot::ShadeHeader, "status-bar", shade_header);
        fill(binder, slot::LockScreenStatus, "status-bar", lock_screen_status);
        fill(binder, slot::LockScreenClock, "status-bar", lock_screen_clock);
    }
}

fn fill<Slot: 'static>(
    binder: &mut Binder,
    slot: Slot,
    name: &str,
    draw: fn(&Ui, &StatusBarModel) -> Element,
) {
    binder.view(slot, name, move |inject| {
        let status_bar = inject.optional::<dyn StatusBar>();
        move |ui| status_bar.as_ref().map_or_else(nothing, |bar| draw(ui, &ui.read(&bar.model())))
    });
}

fn clock(ui: &Ui, model: &StatusBarModel) -> Element {
    let forms = [&model.full_clock, &model.clock];
    ui.first_narrow_enough(forms.map(|time| ui.label(time).own().strong().fitted().into()))
}

/// On two lines, or where it is low on one.
fn shade_header(ui: &Ui, model: &StatusBarModel) -> Element {
    let icons = || status_icons(ui, model, Location::Shade);
    let date = || ui.label(&model.date).muted();
    let time =
        column![ui.label(&model.full_clock).own().fitted().scale(2.2), date().own().fitted()];
    let device = column![ui.label(&model.carrier).muted(), icons()]
        .spacing(ui.gap(1.0))
        .width(Fill)
        .align_x(Alignment::End);
    let time = container(time).max_width(ui.size.width * 0.55);
    let roomy = row![time, device].spacing(ui.gap(2.0)).align_y(Alignment::End);

    let time = ui.label(&model.full_clock).own().scale(1.3);
    let date = container(ui.first_narrow_enough([date().into(), nothing()])).width(Fill);
    let low = row![time, date, icons()].spacing(ui.gap(1.5)).align_y(Alignment::Center);
    ui.first_low_enough([roomy.into(), low.into()])
}

fn lock_screen_status(ui: &Ui, model: &StatusBarModel) -> Element {
    let icons = status_icons(ui, model, Location::LockScreen);
    strip(ui, strip_height(ui), ui.label(&model.carrier).muted(), icons)
}

fn lock_screen_clock(ui: &Ui, model: &StatusBarModel) -> Element {
    let size = (ui.size.height / 9.0).clamp(45.0, 105.0).min(ui.size.width / 4.0);
    let clock =
        |text| ui.label(text).own().scale(size / ui.theme.text_size).color(ui.theme.colors.accent);
    let full = clock(&model.full_clock).fitted();
    let fits = model.full_clock.chars().count() as f32 * size * 0.4 < ui.size.width - ui.gap(5.0);
    let date = ui.label(&model.date).own().scale(1.25).fitted();
    column![if fits { full } else { clock(&model.clock).fitted() }, date]
        .align_x(Alignment::Center)
        .into()
}
