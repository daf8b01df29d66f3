//! The climate panel, and its handle in the navigation bar.

use std::sync::Arc;

use sysui_core::{Binder, Injector, SysUi};
use sysui_overlay::view::{drag_panel, openness, slide_panel};
use sysui_platform::Climate;
use sysui_toolkit::{
    Action, Alignment, Border, Color, Directions, DragPhase, Element, Interaction, Key,
    Length::Fill,
    Point, Rectangle, Size, Touchable, Ui, ViewBinder,
    kit::{TARGET, card, grip, icon_button, lit, nothing, placeholder, slider},
    slot,
    widget::{column, container, row, space, stack},
};

use crate::{CLIMATE_VIEW, ClimateControl};

const HEIGHT: f32 = 300.0;

/// Picks one of the settings.
type Field<T> = fn(&mut Climate) -> &mut T;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.view(slot::Overlay, CLIMATE_VIEW, |inject| {
        let view = ClimateView::new(inject);
        move |ui| view.panel(ui)
    });
    binder.view(slot::NavigationBar, CLIMATE_VIEW, |inject| {
        let view = ClimateView::new(inject);
        move |ui| view.handle(ui)
    });
}

#[derive(Clone)]
struct ClimateView {
    control: Arc<ClimateControl>,
}

impl ClimateView {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self { control: inject.get() }
    }

    fn handle(&self, ui: &Ui) -> Element {
        let panel = &self.control.panel;
        panel.set_height(HEIGHT);
        let Some(climate) = ui.read(&self.control.model()) else { return nothing() };
        let colors = ui.theme.colors;
        let temperature = ui.label(degrees(ui, climate.driver)).scale(1.2).strong();
        let content = row![ui.icon("fan", 24.0, colors.accent), temperature]
            .spacing(ui.gap(1.0))
            .align_y(Alignment::Center);
        let face = card(content, colors.surface, TARGET).padding([0.0, ui.gap(2.5)]).center_y(56);
        let button = ui
            .touchable(face)
            .highlight(colors.text, TARGET)
            .on_tap(slide_panel(panel, !panel.is_expanded()));
        self.draggable(button, Directions::VERTICAL)
    }

    fn panel(&self, ui: &Ui) -> Element {
        let open = openness(ui, &self.control.panel);
        let scrim = card(space(), Color::BLACK.scale_alpha(0.5 * open), 0.0).center(Fill);
        let corner = Point::new(0.0, (ui.size.height - open * HEIGHT).round());
        let sheet =
            ui.place(self.sheet(ui), Rectangle::new(corner, Size::new(ui.size.width, HEIGHT)));
        let close = slide_panel(&self.control.panel, false);
        let screen = ui
            .touchable(stack![scrim, sheet])
            .on_tap(close.clone())
            .on_press_of(Key::Escape, close);
        self.draggable(screen, Directions::DOWN)
    }

    fn draggable(&self, handle: Touchable, directions: Directions) -> Element {
        handle.on_swipe(directions, Interaction::ShadeDrag, drag_panel(&self.control.panel)).into()
    }

    fn sheet(&self, ui: &Ui) -> Touchable {
        let content = match ui.read(&self.control.model()) {
            Some(climate) => self.settings(ui, climate),
            None => placeholder(ui, "fan", &ui.text.text("climate-absent"), None),
        };
        let content = column![grip(ui), container(content).padding(ui.gap(3.0)).center(Fill)];
        let rounded_above =
            Border::default().rounded(Border::default().radius.top(ui.theme.radius));
        let style = container::Style::from(ui.theme.colors.background).border(rounded_above);
        ui.touchable(container(content).style(move |_| style)).on_tap(Action::none())
    }

    fn settings(&self, ui: &Ui, climate: Climate) -> Element {
        let toggle = |icon, label, field| self.toggle(ui, climate, icon, label, field);
        let toggles = row![
            toggle("snowflake", "climate-ac", |climate| &mut climate.air_conditioning),
            toggle("heater", "climate-defrost", |climate| &mut climate.defrost),
            toggle("refresh-ccw", "climate-recirculation", |climate| &mut climate.recirculation),
        ];
        let middle =
            column![toggles.spacing(ui.gap(1.0)), self.fan(ui, climate)].spacing(ui.gap(2.0));
        let driver = self.seat(ui, climate, "climate-driver", |climate| &mut climate.driver);
        let passenger =
            self.seat(ui, climate, "climate-passenger", |climate| &mut climate.passenger);
        row![driver, middle, passenger].spacing(ui.gap(6.0)).align_y(Alignment::Center).into()
    }

    fn toggle(
        &self,
        ui: &Ui,
        mut climate: Climate,
        icon: &'static str,
        label: &str,
        field: Field<bool>,
    ) -> Touchable {
        let (fill, ink) = lit(ui, *field(&mut climate), ui.theme.colors.surface);
        let content = column![ui.icon(icon, 28.0, ink), ui.message(label).scale(0.87).color(ink)]
            .spacing(ui.gap(1.0))
            .align_x(Alignment::Center);
        ui.touchable(card(content, fill, ui.theme.radius).center_x(Fill).center_y(112))
            .highlight(ink, ui.theme.radius)
            .on_tap(self.edit(move |climate| *field(climate) ^= true))
    }

    fn fan(&self, ui: &Ui, climate: Climate) -> Element {
        let fastest = f32::from(Climate::FASTEST_FAN);
        let view = self.clone();
        slider(ui, "fan", f32::from(climate.fan) / fastest, move |value, phase| match phase {
            DragPhase::Cancel => Action::none(),
            _ => view.edit(move |climate| climate.fan = (value * fastest).round() as u8),
        })
    }

    fn seat(&self, ui: &Ui, mut climate: Climate, label: &str, field: Field<f32>) -> Element {
        let step = |icon: &'static str, by: f32| {
            icon_button(ui, icon, ui.theme.colors.raised)
                .on_tap(self.edit(move |climate| *field(climate) += by))
        };
        let value = container(ui.label(degrees(ui, *field(&mut climate))).scale(2.4)).center_x(130);
        let stepper =
            row![step("minus", -0.5), value, step("plus", 0.5)].align_y(Alignment::Center);
        column![ui.message(label).muted(), stepper]
            .spacing(ui.gap(1.0))
            .align_x(Alignment::Center)
            .into()
    }

    fn edit(&self, edit: impl FnOnce(&mut Climate) + Send + 'static) -> Action {
        let control = self.control.clone();
        Action::from(async move { control.edit(edit).await })
    }
}

fn degrees(ui: &Ui, celsius: f32) -> String {
    ui.text.format("climate-degrees", [("celsius", format!("{celsius:.1}").as_str().into())])
}
