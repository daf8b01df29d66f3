//! The climate panel, and its handle in the navigation bar.

use std::sync::Arc;

use sysui_core::{Binder, Injector, Module, SysUi};
use sysui_overlay::view::{drag_panel, openness, slide_panel};
use sysui_platform::Climate;
use sysui_toolkit::{
    Action, Alignment, Border, Color, Directions, DragPhase, Element, Interaction, Key,
    Length::Fill,
    Point, Rectangle, Scroll, Size, Touchable, Ui, ViewBinder,
    kit::{
        TARGET, card, centered_scroll, grip, icon_button, lit, nothing, placeholder, stepped_slider,
    },
    slot,
    widget::{column, container, row, space, stack},
};

use crate::{CLIMATE_VIEW, ClimateControl};

const GRIP: f32 = 24.0;
const TEMPERATURE_SCALE: f32 = 2.4;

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
    binder.include(OnLockScreen);
}

/// The lock screen hides the navigation bar, and a misted windscreen cannot wait for a PIN.
struct OnLockScreen;

impl Module for OnLockScreen {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.view(slot::LockScreenShortcut, CLIMATE_VIEW, |inject| {
            let view = ClimateView::new(inject);
            move |ui| view.shortcut(ui)
        });
    }
}

#[derive(Clone)]
struct ClimateView {
    control: Arc<ClimateControl>,
    scroll: Scroll,
}

impl ClimateView {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self { control: inject.get(), scroll: Scroll::default() }
    }

    fn handle(&self, ui: &Ui) -> Element {
        let panel = &self.control.panel;
        let Some(climate) = ui.read(&self.control.model()) else { return nothing() };
        let colors = ui.theme.colors;
        let temperature = ui.label(degrees(ui, climate.driver)).scale(1.2).strong();
        let content = row![ui.icon("fan", 24.0, colors.accent), temperature]
            .spacing(ui.gap(1.0))
            .align_y(Alignment::Center);
        let face = card(content, colors.surface, TARGET)
            .padding([0.0, ui.gap(2.5)])
            .center_y(ui.theme.target);
        let button = ui
            .touchable(face)
            .label(ui.text.text("climate-title"))
            .highlight(colors.text, TARGET)
            .on_tap(slide_panel(panel, !panel.is_expanded()));
        self.draggable(button, Directions::VERTICAL)
    }

    fn shortcut(&self, ui: &Ui) -> Element {
        if ui.read(&self.control.model()).is_none() {
            return nothing();
        }
        let button =
            icon_button(ui, "fan", ui.theme.colors.surface).label(ui.text.text("climate-title"));
        button.on_tap(slide_panel(&self.control.panel, true)).into()
    }

    fn panel(&self, ui: &Ui) -> Element {
        let height = height(ui);
        self.control.panel.set_height(height);
        let open = openness(ui, &self.control.panel);
        let scrim = card(space(), Color::BLACK.scale_alpha(0.5 * open), 0.0).center(Fill);
        let corner = Point::new(0.0, (ui.size.height - open * height).round());
        let sheet =
            ui.place(self.sheet(ui), Rectangle::new(corner, Size::new(ui.size.width, height)));
        let close = slide_panel(&self.control.panel, false);
        let screen = ui
            .touchable(stack![scrim, sheet])
            .backdrop()
            .on_tap(close.clone())
            .on_press_of(Key::Escape, close);
        self.draggable(screen, Directions::DOWN)
    }

    fn draggable(&self, handle: Touchable, directions: Directions) -> Element {
        handle.on_swipe(directions, Interaction::ShadeDrag, drag_panel(&self.control.panel)).into()
    }

    fn sheet(&self, ui: &Ui) -> Touchable {
        let content = match ui.read(&self.control.model()) {
            // The seats are where they are in any language.
            Some(climate) => {
                centered_scroll(ui, &self.scroll, ui.left_to_right(|ui| self.settings(ui, climate)))
            }
            None => placeholder(ui, "fan", &ui.text.text("climate-absent"), None),
        };
        let grip = ui
            .touchable(grip(ui, GRIP))
            .label(ui.text.text("close"))
            .on_activate(slide_panel(&self.control.panel, false));
        let content = column![
            grip,
            container(ui.focus_area(content)).padding([0.0, ui.gap(3.0)]).center(Fill)
        ];
        let rounded_above =
            Border::default().rounded(Border::default().radius.top(ui.theme.radius));
        let style = container::Style::from(ui.theme.colors.background).border(rounded_above);
        ui.touchable(container(content).style(move |_| style)).backdrop().on_tap(Action::none())
    }

    fn settings(&self, ui: &Ui, climate: Climate) -> Element {
        let toggle = |icon, label, field| self.toggle(ui, climate, icon, label, field);
        let toggles = row![
            toggle("snowflake", "climate-ac", |climate| &mut climate.air_conditioning),
            toggle("heater", "climate-defrost", |climate| &mut climate.defrost),
            toggle("refresh-ccw", "climate-recirculation", |climate| &mut climate.recirculation),
        ];
        let toggles = toggles.spacing(ui.gap(1.0));
        let driver = self.seat(ui, climate, "climate-driver", |climate| &mut climate.driver);
        let passenger =
            self.seat(ui, climate, "climate-passenger", |climate| &mut climate.passenger);
        let fan = self.fan(ui, climate);
        if is_wide(ui) {
            let middle =
                column![toggles, fan].spacing(ui.gap(2.0)).max_width(40.0 * ui.theme.text_size);
            row![driver, container(middle).center_x(Fill), passenger]
                .spacing(ui.gap(6.0))
                .align_y(Alignment::Center)
                .into()
        } else {
            let seats = row![driver, space().width(Fill), passenger];
            column![seats, toggles, fan].spacing(ui.gap(2.0)).into()
        }
    }

    fn toggle(
        &self,
        ui: &Ui,
        mut climate: Climate,
        icon: &'static str,
        label: &str,
        field: Field<bool>,
    ) -> Touchable {
        let is_on = *field(&mut climate);
        let (fill, ink) = lit(ui, is_on, ui.theme.colors.surface);
        let icon = ui.icon(icon, 28.0, ink);
        let words = ui.message(label).scale(0.87).color(ink).fitted();
        let face = if is_wide(ui) {
            let content = column![icon, words].spacing(ui.gap(1.0)).align_x(Alignment::Center);
            card(content, fill, ui.theme.radius).center_y(112)
        } else {
            let content = row![icon, words].spacing(ui.gap(1.0)).align_y(Alignment::Center);
            card(content, fill, ui.theme.radius).center_y(ui.theme.target)
        };
        ui.touchable(face.padding([0.0, ui.gap(1.0)]).center_x(Fill))
            .switch(is_on)
            .highlight(ink, ui.theme.radius)
            .on_tap(self.edit(move |climate| *field(climate) ^= true))
    }

    fn fan(&self, ui: &Ui, climate: Climate) -> Element {
        let fastest = f32::from(Climate::FASTEST_FAN);
        let view = self.clone();
        stepped_slider(
            ui,
            "fan",
            f32::from(climate.fan) / fastest,
            fastest.recip(),
            move |value, phase| match phase {
                DragPhase::Cancel => Action::none(),
                _ => view.edit(move |climate| climate.fan = (value * fastest).round() as u8),
            },
        )
        .label(ui.text.text("climate-fan"))
        .into()
    }

    fn seat(&self, ui: &Ui, mut climate: Climate, label: &str, field: Field<f32>) -> Element {
        let seat = ui.text.text(label);
        let step = |icon: &'static str, message, by: f32| {
            icon_button(ui, icon, ui.theme.colors.raised)
                .label(ui.text.format(message, [("seat", seat.as_str().into())]))
                .on_tap(self.edit(move |climate| *field(climate) += by))
        };
        let value =
            ui.label(degrees(ui, *field(&mut climate))).own().scale(TEMPERATURE_SCALE).fitted();
        let value = container(value)
            .center_x(seat_width(ui) - 2.0 * ui.theme.target)
            .center_y(ui.theme.target);
        let stepper =
            row![step("minus", "climate-cooler", -0.5), value, step("plus", "climate-warmer", 0.5)];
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

fn seat_width(ui: &Ui) -> f32 {
    let roomy = 2.0 * ui.theme.target + 3.0 * TEMPERATURE_SCALE * ui.theme.text_size;
    roomy.min(ui.size.width / 2.0 - ui.gap(4.0))
}

/// Whether the switches and the fan fit between the seats. Otherwise they go under them.
fn is_wide(ui: &Ui) -> bool {
    ui.size.width >= 2.0 * seat_width(ui) + 21.0 * ui.theme.text_size + ui.gap(18.0)
}

fn height(ui: &Ui) -> f32 {
    let stacked = GRIP + ui.theme.line_height(1.0) + 3.0 * ui.theme.target + ui.gap(8.0);
    if is_wide(ui) { 300.0 } else { stacked }.min(ui.size.height)
}

fn degrees(ui: &Ui, celsius: f32) -> String {
    ui.text.format("climate-degrees", [("celsius", format!("{celsius:.1}").as_str().into())])
}
