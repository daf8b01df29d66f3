//! The climate panel, and its handle in the navigation bar.

use std::sync::Arc;

use sysui_core::Binder;
use sysui_falsing::{FalsingManager, Interaction};
use sysui_platform::Climate;

use super::{
    Action, Alignment, Border, Color, Directions, DragPhase, Element, Key,
    Length::Fill,
    Rectangle, Ui, ViewBinder,
    kit::{TARGET, card, grip, icon_button, lit, nothing, placeholder, slider},
    shade::{drags, openness},
    slot,
    widget::{column, container, row, space, stack},
};
use crate::features::{CLIMATE_VIEW, ClimateControl};

const HEIGHT: f32 = 300.0;

type Control = Arc<ClimateControl>;
type Field<T> = fn(&mut Climate) -> &mut T;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.view(slot::Overlay, CLIMATE_VIEW, |inject| {
        let (control, falsing) = (inject.get(), inject.get());
        move |ui| panel(ui, &control, &falsing)
    });
    binder.view(slot::NavigationBar, CLIMATE_VIEW, |inject| {
        let (control, falsing) = (inject.get(), inject.get());
        move |ui| handle(ui, &control, &falsing)
    });
}

fn handle(ui: &Ui, control: &Control, falsing: &Arc<dyn FalsingManager>) -> Element {
    control.panel.set_height(HEIGHT);
    let Some(climate) = ui.read(&control.vehicle.climate()) else { return nothing() };
    let colors = ui.theme.colors;
    let face = row![
        ui.icon("fan", 24.0, colors.accent),
        ui.label(degrees(ui, climate.driver)).scale(1.2).strong()
    ];
    let face = card(face.spacing(ui.gap(1.0)).align_y(Alignment::Center), colors.surface, TARGET)
        .padding([0.0, ui.gap(2.5)])
        .center_y(56);
    let button = ui
        .touchable(face)
        .highlight(colors.text, TARGET)
        .on_tap(slide(control, !control.panel.is_expanded()));
    drags(button, Directions::VERTICAL, &control.panel, falsing, Interaction::ShadeDrag).into()
}

fn panel(ui: &Ui, control: &Control, falsing: &Arc<dyn FalsingManager>) -> Element {
    let (open, colors) = (openness(ui, &control.panel), ui.theme.colors);
    let content = match ui.read(&control.vehicle.climate()) {
        Some(climate) => settings(ui, control, climate),
        None => placeholder(ui, "fan", &ui.text.text("climate-absent"), None),
    };
    let rounded_above = Border::default().rounded(Border::default().radius.top(ui.theme.radius));
    let sheet = container(column![grip(ui), container(content).padding(ui.gap(3.0)).center(Fill)])
        .style(move |_| container::Style::from(colors.background).border(rounded_above));
    let place = Rectangle {
        x: 0.0,
        y: (ui.size.height - open * HEIGHT).round(),
        width: ui.size.width,
        height: HEIGHT,
    };
    let scrim = card(space(), Color::BLACK.scale_alpha(0.5 * open), 0.0).center(Fill);
    let close = slide(control, false);
    let layers = stack![scrim, ui.place(ui.touchable(sheet).on_tap(Action::none()), place)];
    let screen = ui
        .touchable(layers)
        .on_tap(close.clone())
        .on_key(move |key| (key == Key::Escape).then(|| close.clone()));
    drags(screen, Directions::DOWN, &control.panel, falsing, Interaction::ShadeDrag).into()
}

fn settings(ui: &Ui, control: &Control, mut climate: Climate) -> Element {
    let colors = ui.theme.colors;
    let mut toggle = |icon: &'static str, label, field: Field<bool>| {
        let (fill, ink) = lit(ui, *field(&mut climate), colors.surface);
        let face = column![ui.icon(icon, 28.0, ink), ui.message(label).scale(0.87).color(ink)]
            .spacing(ui.gap(1.0))
            .align_x(Alignment::Center);
        let face = card(face, fill, ui.theme.radius).center_x(Fill).center_y(112);
        ui.touchable(face)
            .highlight(ink, ui.theme.radius)
            .on_tap(edit(control, move |it| *field(it) ^= true))
    };
    let toggles = row![
        toggle("snowflake", "climate-ac", |it| &mut it.air_conditioning),
        toggle("heater", "climate-defrost", |it| &mut it.defrost),
        toggle("refresh-ccw", "climate-recirculation", |it| &mut it.recirculation),
    ];
    let (fastest, fan_control) = (f32::from(Climate::FASTEST_FAN), control.clone());
    let fan =
        slider(ui, "fan", f32::from(climate.fan) / fastest, move |value, phase| match phase {
            DragPhase::Cancel => Action::none(),
            _ => edit(&fan_control, move |it| it.fan = (value * fastest).round() as u8),
        });
    let mut seat = |label, field: Field<f32>| {
        let step = |icon: &'static str, by: f32| {
            icon_button(ui, icon, colors.raised).on_tap(edit(control, move |it| *field(it) += by))
        };
        let value = container(ui.label(degrees(ui, *field(&mut climate))).scale(2.4)).center_x(130);
        let stepper =
            row![step("minus", -0.5), value, step("plus", 0.5)].align_y(Alignment::Center);
        column![ui.message(label).muted(), stepper].spacing(ui.gap(1.0)).align_x(Alignment::Center)
    };
    let (driver, passenger) = (
        seat("climate-driver", |it| &mut it.driver),
        seat("climate-passenger", |it| &mut it.passenger),
    );
    let middle = column![toggles.spacing(ui.gap(1.0)), fan].spacing(ui.gap(2.0));
    row![driver, middle, passenger].spacing(ui.gap(6.0)).align_y(Alignment::Center).into()
}

fn degrees(ui: &Ui, celsius: f32) -> String {
    ui.text.format("climate-degrees", [("celsius", format!("{celsius:.1}").as_str().into())])
}

fn edit(control: &Control, edit: impl FnOnce(&mut Climate) + Send + 'static) -> Action {
    let control = control.clone();
    Action::from(async move { control.edit(edit).await })
}

fn slide(control: &Control, open: bool) -> Action {
    let panel = control.panel.clone();
    Action::from(async move { panel.set_expanded(open) })
}
