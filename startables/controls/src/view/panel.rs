//! One control, with everything that it can do. For a thermostat, this is the temperature panel.

use sysui_sdk::controls::{Action as ControlAction, DeviceType, Mode, Status};
use sysui_toolkit::{
    Action, Alignment, DragPhase, Element,
    Length::Fill,
    Size, Ui,
    kit::{button, card, icon_button, lit, safe_area, screen, stepped_slider},
    widget::{Column, Row, column, container, row},
};

use super::{
    Screens,
    card::{badge, card_height},
};
use crate::{ControlModel, Intent, Modes, Scale};

const WIDEST: f32 = 520.0;
const MOST_MODES_A_ROW: usize = 5;

impl Screens {
    pub(super) fn panel(
        &self,
        ui: &Ui,
        control: &ControlModel,
        related: &[ControlModel],
    ) -> Element {
        let width = WIDEST.min(ui.size.width - safe_area(ui).x() - ui.gap(4.0));
        let is_tight = ui.size.height < 700.0;
        let head = match &control.image {
            Some(image) => {
                let picture = ui.picture(image, Size::new(width, width * 0.54), ui.theme.radius);
                ui.named(control.image_description.as_ref().unwrap_or(&control.title), picture)
            }
            None => badge(ui, control, control.active, if is_tight { 64.0 } else { 112.0 }),
        };
        let content = Column::new()
            .push(head)
            .push(status(ui, control))
            .extend(control.range.iter().flat_map(|range| self.range(ui, control, range)))
            .extend(control.modes.iter().map(|modes| self.modes(ui, control, modes)))
            .push(self.buttons(ui, control))
            .extend((!related.is_empty()).then(|| self.related(ui, related, width)))
            .spacing(ui.gap(if is_tight { 2.0 } else { 3.5 }))
            .width(width)
            .align_x(Alignment::Center);
        let margin =
            if is_tight || !related.is_empty() { 0.0 } else { (ui.size.height - 640.0) / 4.0 };
        let content = container(content).padding([margin, 0.0]).center_x(Fill);
        screen(ui, &control.title, self.back(), Vec::new(), ui.scroll(&self.page_scroll, content))
    }

    /// A range has the whole width, to be dragged along.
    fn related(&self, ui: &Ui, related: &[ControlModel], width: f32) -> Element {
        let gap = ui.gap(1.0);
        let half = ((width - gap) / 2.0).floor();
        let card = |control: &ControlModel| {
            let is_wide = control.range.is_some() || half < 9.0 * ui.theme.text_size;
            self.card(ui, control, Size::new(if is_wide { width } else { half }, card_height(ui)))
        };
        Row::with_children(related.iter().map(card)).spacing(gap).wrap().into()
    }

    fn range(&self, ui: &Ui, control: &ControlModel, range: &Scale) -> [Element; 2] {
        let value = self.dragged(ui, control).unwrap_or(range.value);
        let nudge = |icon, name, steps: f64| {
            let next = self.clone().slide(
                control.id.clone(),
                range.snap(value + steps * range.step),
                DragPhase::End,
            );
            icon_button(ui, icon, ui.theme.colors.raised).label(ui.text.text(name)).on_tap(next)
        };
        let figure = container(ui.label(range.text(value)).scale(3.6).fitted()).center_x(Fill);
        let stepper = row![
            nudge("minus", "controls-less", -1.0),
            figure,
            nudge("plus", "controls-more", 1.0)
        ]
        .align_y(Alignment::Center);
        let screens = self.clone();
        let id = control.id.clone();
        let scale = range.clone();
        let follow = move |fraction: f32, phase| {
            screens.clone().slide(id.clone(), scale.at(fraction.into()), phase).into()
        };
        let step = (range.step / (range.max - range.min)).max(0.02) as f32;
        let slider =
            stepped_slider(ui, control.icon.clone(), range.fraction(value) as f32, step, follow);
        [stepper.into(), slider.label(&control.title).into()]
    }

    fn modes(&self, ui: &Ui, control: &ControlModel, modes: &Modes) -> Element {
        let colors = ui.theme.colors;
        let choice = |&mode: &Mode| {
            let (fill, ink) = lit(ui, mode == modes.current, colors.surface);
            let label = ui
                .message(&format!("controls-mode-{}", Modes::name(mode)))
                .scale(0.87)
                .color(ink)
                .fitted();
            let face = column![ui.icon(mode_icon(mode), 22.0, ink), label]
                .spacing(4)
                .align_x(Alignment::Center);
            let radius = ui.theme.radius.min(20.0);
            let choose = self.tap(control, Intent::Act(ControlAction::Mode(mode)));
            ui.touchable(
                card(face, fill, radius).center_x(Fill).center_y(ui.theme.target.max(72.0)),
            )
            .switch(mode == modes.current)
            .highlight(ink, radius)
            .on_tap(choose)
            .into()
        };
        let count = modes.supported.len();
        let a_row = count.div_ceil(count.div_ceil(MOST_MODES_A_ROW).max(1)).max(1);
        let row = |modes: &[Mode]| {
            Row::with_children(modes.iter().map(choice)).spacing(ui.gap(1.0)).into()
        };
        Column::with_children(modes.supported.chunks(a_row).map(row)).spacing(ui.gap(1.0)).into()
    }

    fn buttons(&self, ui: &Ui, control: &ControlModel) -> Element {
        let mut buttons = Vec::<Element>::new();
        let mut add = |label, is_primary, action| {
            buttons.push(button(ui, &ui.text.text(label), is_primary).on_tap(action).into())
        };
        let act = |action| self.tap(control, Intent::Act(action));
        if let Some(is_on) = control.checked {
            let (off_label, on_label) = toggle_labels(control.device_type);
            add(off_label, !is_on, act(ControlAction::Boolean(false)));
            add(on_label, is_on, act(ControlAction::Boolean(true)));
        }
        if control.runs && control.device_type != DeviceType::Camera {
            add("controls-run", true, act(ControlAction::Command));
        }
        if control.has_app {
            add("controls-open-app", false, self.tap(control, Intent::OpenApp));
        }
        if control.status == Status::NotFound {
            add("controls-remove", false, self.close_and_remove(control));
        }
        Row::from_vec(buttons).spacing(ui.gap(1.0)).wrap().into()
    }

    fn close_and_remove(&self, control: &ControlModel) -> Action {
        let id = control.id.clone();
        self.tapped(|controls| async move {
            controls.back();
            controls.remove(&id).await
        })
    }
}

fn status(ui: &Ui, control: &ControlModel) -> Element {
    // The value has a place of its own.
    let value = control.range.as_ref().map(|range| range.text(range.value)).unwrap_or_default();
    let status = control.status_text.strip_suffix(value.trim()).unwrap_or(&control.status_text);
    let error = control
        .error
        .as_ref()
        .map(|error| ui.label(error).color(ui.theme.colors.error).lines(8).centered().into());
    column![
        ui.label(&control.subtitle).muted(),
        ui.label(status).scale(1.2).lines(2).centered().fitted()
    ]
    .extend(error)
    .spacing(ui.gap(0.5))
    .align_x(Alignment::Center)
    .into()
}

fn mode_icon(mode: Mode) -> &'static str {
    match mode {
        Mode::Heat => "flame",
        Mode::Cool => "snowflake",
        Mode::HeatCool => "sun-snow",
        Mode::Eco => "leaf",
        Mode::Auto => "calendar-clock",
        Mode::Dry => "droplet-off",
        Mode::FanOnly => "fan",
        _ => "power",
    }
}

/// The messages for off and for on.
fn toggle_labels(device_type: DeviceType) -> (&'static str, &'static str) {
    use DeviceType::*;
    match device_type {
        Lock | GenericLockUnlock => ("controls-unlock", "controls-lock"),
        Awning | Blinds | Curtain | Door | Garage | Gate | GenericOpenClose | Shutter | Valve
        | Window => ("controls-close", "controls-open"),
        _ => ("controls-off", "controls-on"),
    }
}
