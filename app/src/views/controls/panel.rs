//! One control, with everything that it can do. For a thermostat, this is the temperature panel.

use sysui_controls::{ControlModel, Intent, Modes, Scale};
use sysui_sdk::controls::{Action as ControlAction, DeviceType, Mode, Status};

use super::{Screens, card::badge};
use crate::views::{
    Alignment, DragPhase, Element,
    Length::Fill,
    Size, Ui,
    kit::{button, card, icon_button, lit, safe_area, screen, slider},
    widget::{Column, Row, column, container, row},
};

const WIDEST: f32 = 520.0;

impl Screens {
    pub(super) fn panel(&self, ui: &Ui, control: &ControlModel) -> Element {
        let width = WIDEST.min(ui.size.width - safe_area(ui).x() - ui.gap(4.0));
        let is_tight = ui.size.height < 700.0;
        let head = match &control.image {
            Some(image) => ui.picture(image, Size::new(width, width * 0.54), ui.theme.radius),
            None => badge(ui, control, control.active, if is_tight { 64.0 } else { 112.0 }),
        };
        // The value has a place of its own.
        let value = control.range.as_ref().map(|it| it.text(it.value)).unwrap_or_default();
        let status = control.status_text.strip_suffix(value.trim()).unwrap_or(&control.status_text);
        let words = column![
            ui.label(&control.subtitle).muted(),
            ui.label(status).scale(1.2).lines(2).centered()
        ];
        let error = control
            .error
            .iter()
            .map(|it| ui.label(it).color(ui.theme.colors.error).lines(4).centered().into());
        let content = Column::new()
            .push(head)
            .push(words.extend(error).spacing(ui.gap(0.5)).align_x(Alignment::Center))
            .extend(control.range.iter().flat_map(|range| self.range(ui, control, range)))
            .extend(control.modes.iter().map(|modes| self.modes(ui, control, modes)))
            .push(self.buttons(ui, control))
            .spacing(ui.gap(if is_tight { 2.0 } else { 3.5 }))
            .width(width)
            .align_x(Alignment::Center);
        let margin = if is_tight { 0.0 } else { (ui.size.height - 640.0) / 4.0 };
        let content = container(content).padding([margin, 0.0]).center_x(Fill);
        screen(ui, &control.title, self.back(), Vec::new(), ui.scroll(&self.page_scroll, content))
    }

    fn range(&self, ui: &Ui, control: &ControlModel, range: &Scale) -> [Element; 2] {
        let value = self.dragged(ui, control).unwrap_or(range.value);
        let nudge = |icon, steps: f64| {
            let next =
                self.slide(&control.id, range.snap(value + steps * range.step), DragPhase::End);
            icon_button(ui, icon, ui.theme.colors.raised).on_tap(next)
        };
        let figure = container(ui.label(range.text(value)).scale(3.6)).center_x(Fill);
        let stepper =
            row![nudge("minus", -1.0), figure, nudge("plus", 1.0)].align_y(Alignment::Center);
        let (this, id, scale) = (self.clone(), control.id.clone(), range.clone());
        let follow = move |fraction: f32, phase| this.slide(&id, scale.at(fraction.into()), phase);
        [stepper.into(), slider(ui, control.icon.clone(), range.fraction(value) as f32, follow)]
    }

    fn modes(&self, ui: &Ui, control: &ControlModel, modes: &Modes) -> Element {
        let colors = ui.theme.colors;
        let choice = |&mode: &Mode| {
            let (fill, ink) = lit(ui, mode == modes.current, colors.surface);
            let icon = match mode {
                Mode::Heat => "flame",
                Mode::Cool => "snowflake",
                Mode::HeatCool => "sun-snow",
                Mode::Eco => "leaf",
                _ => "power",
            };
            let label =
                ui.message(&format!("controls-mode-{}", Modes::name(mode))).scale(0.87).color(ink);
            let face =
                column![ui.icon(icon, 22.0, ink), label].spacing(4).align_x(Alignment::Center);
            let radius = ui.theme.radius.min(20.0);
            let choose = self.tap(control, Intent::Act(ControlAction::Mode(mode)));
            ui.touchable(card(face, fill, radius).center_x(Fill).center_y(72))
                .highlight(ink, radius)
                .on_tap(choose)
                .into()
        };
        Row::with_children(modes.supported.iter().map(choice)).spacing(ui.gap(1.0)).into()
    }

    fn buttons(&self, ui: &Ui, control: &ControlModel) -> Element {
        use DeviceType::*;
        let act = |action| self.tap(control, Intent::Act(action));
        let id = control.id.clone();
        let remove = self.tapped(|controls| async move {
            controls.back();
            controls.remove(&id).await
        });
        let (off_label, on_label) = match control.device_type {
            Lock | GenericLockUnlock => ("controls-unlock", "controls-lock"),
            Awning | Blinds | Curtain | Door | Garage | Gate | GenericOpenClose | Shutter
            | Valve | Window => ("controls-close", "controls-open"),
            _ => ("controls-off", "controls-on"),
        };
        let buttons = [
            control.checked.map(|on| (off_label, !on, act(ControlAction::Boolean(false)))),
            control.checked.map(|on| (on_label, on, act(ControlAction::Boolean(true)))),
            (control.runs && control.device_type != Camera)
                .then(|| ("controls-run", true, act(ControlAction::Command))),
            control
                .has_app
                .then(|| ("controls-open-app", false, self.tap(control, Intent::OpenApp))),
            (control.status == Status::NotFound).then_some(("controls-remove", false, remove)),
        ];
        let buttons = buttons.into_iter().flatten().map(|(label, is_primary, action)| {
            button(ui, &ui.text.text(label), is_primary).on_tap(action).into()
        });
        Row::with_children(buttons).spacing(ui.gap(1.0)).wrap().into()
    }
}
