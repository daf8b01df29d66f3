//! The favourites of one structure.

use std::time::Duration;

use sysui_sdk::controls::Status;
use sysui_toolkit::{
    Action, Alignment, Element,
    Length::Fill,
    Size, Ui,
    kit::{button, card, icon_button, placeholder, safe_area, safe_size, screen},
    widget::{Column, Row, column, container, row, space, stack},
};
use tokio::time::Instant;

use super::{Screens, card::card_height};
use crate::ControlsModel;

/// As a multiple of the size of the text.
const CARD_WIDTH: f32 = 15.3;
/// How much larger a home screen may draw its cards, to fill itself with a few.
const ZOOMS: [f32; 6] = [2.2, 2.0, 1.8, 1.6, 1.4, 1.2];
const FADE_IN: Duration = Duration::from_secs(1);
const WIDEST_CHIP: f32 = 160.0;

impl Screens {
    pub(super) fn grid(&self, ui: &Ui, model: &ControlsModel) -> Element {
        let width = ui.size.width - safe_area(ui).x() - ui.gap(4.0);
        let mut actions = Vec::new();
        let mut body = Column::new().spacing(ui.gap(1.5));
        match model.structures.len() {
            0 | 1 => {}
            // A wide screen has room for the structures beside the title.
            _ if width > 800.0 => actions.push(self.structures(ui, model, width - 320.0)),
            _ => body = body.push(self.structures(ui, model, width)),
        }
        let (title, content) = if model.controls.is_empty() {
            (ui.text.text("controls-title"), self.why_empty(ui, model))
        } else {
            actions.push(
                icon_button(ui, "pencil", ui.theme.colors.surface)
                    .label(ui.text.text("controls-edit-title"))
                    .disabled(ui.is_driving)
                    .on_tap(if ui.is_driving { Action::none() } else { self.pick() })
                    .into(),
            );
            (name(ui, &model.structure), self.cards(ui, model, width))
        };
        let body = body.push(self.fade_in_while_loading(ui, model, content));
        if self.can_close {
            screen(ui, &title, self.back(), actions, body)
        } else {
            home_screen(ui, &title, actions, body.into())
        }
    }

    fn pick(&self) -> Action {
        self.tapped(|controls| async move { controls.pick().await })
    }

    fn why_empty(&self, ui: &Ui, model: &ControlsModel) -> Element {
        let offer = |label, action| Some(button(ui, &ui.text.text(label), true).on_tap(action));
        let say = |icon, message, button| placeholder(ui, icon, &ui.text.text(message), button);
        match &model.error {
            _ if model.hidden => {
                let unlock = self.tapped(|controls| async move { controls.unlock().await });
                say("lock", "controls-hidden", offer("controls-unlock", unlock))
            }
            _ if !model.available => {
                let advice =
                    ["controls-no-providers", "controls-how-to-add"].map(|id| ui.text.text(id));
                placeholder(ui, "house", &advice.join("\n"), None)
            }
            _ if model.loading => say("hourglass", "controls-loading", None),
            Some(error) => {
                placeholder(ui, "circle-alert", error, offer("controls-add", self.pick()))
            }
            None => say("house", "controls-empty", offer("controls-add", self.pick())),
        }
    }

    /// Most providers answer within a moment, and the loading state should not flash up before that.
    fn fade_in_while_loading(&self, ui: &Ui, model: &ControlsModel, content: Element) -> Element {
        let is_bare =
            model.loading && model.controls.iter().all(|control| control.status == Status::Unknown);
        let mut since = self.loading_since.lock();
        *since = is_bare.then(|| since.unwrap_or_else(Instant::now));
        let progress = since.map_or(1.0, |since| since.elapsed().div_duration_f32(FADE_IN));
        if progress >= 1.0 {
            return content;
        }
        ui.animate();
        let veil = card(space(), ui.theme.colors.background.scale_alpha(1.0 - progress), 0.0);
        stack![content, veil.width(Fill).height(Fill)].into()
    }

    fn cards(&self, ui: &Ui, model: &ControlsModel, width: f32) -> Element {
        let gap = ui.gap(1.0);
        let columns_of = |ui: &Ui| {
            let two_fit = width >= 8.0 * ui.theme.text_size + 190.0;
            ((width / (CARD_WIDTH * ui.theme.text_size)) as usize).max(1 + usize::from(two_fit))
        };
        let rows_of = |ui: &Ui| model.controls.len().div_ceil(columns_of(ui));
        let room = safe_size(ui).height - 2.0 * ui.theme.target - ui.gap(7.0);
        let fills_screen =
            |ui: &Ui| !self.can_close && rows_of(ui) as f32 * (card_height(ui) + gap) <= room;
        let ui = &ZOOMS
            .map(|zoom| zoomed(ui, zoom))
            .into_iter()
            .find(fills_screen)
            .unwrap_or_else(|| ui.clone());

        let (columns, rows) = (columns_of(ui), rows_of(ui));
        let card_width = ((width + gap) / columns as f32 - gap).floor();
        let spare_height = if fills_screen(ui) { (room / rows as f32 - gap).floor() } else { 0.0 };
        let size = Size::new(card_width, spare_height.min(0.75 * card_width).max(card_height(ui)));
        ui.list(&self.grid_scroll, rows, size.height + gap, |index| {
            let controls = model.controls.iter().skip(index * columns).take(columns);
            Row::with_children(controls.map(|control| self.card(ui, control, size)))
                .spacing(gap)
                .into()
        })
    }

    /// As many as fit, always with the shown one's neighbours among them.
    fn structures(&self, ui: &Ui, model: &ControlsModel, width: f32) -> Element {
        let count = ((width / WIDEST_CHIP) as usize).max(3).min(model.structures.len());
        let current =
            model.structures.iter().position(|name| *name == model.structure).unwrap_or(0);
        let first = current.saturating_sub(count / 2).min(model.structures.len() - count);
        let chip = |structure: &String| {
            let chosen = structure.clone();
            let scroll = self.grid_scroll.clone();
            let select = self.tapped(|controls| async move {
                scroll.reset();
                controls.select(&chosen).await
            });
            // Narrower margins, so that three fit on a phone.
            let mut narrow = ui.clone();
            narrow.theme.spacing = ui.theme.spacing.min(width / 50.0);
            let chip =
                button(&narrow, &name(ui, structure), *structure == model.structure).on_tap(select);
            container(chip).max_width(width / count as f32 - ui.gap(1.0)).into()
        };
        Row::with_children(model.structures[first..][..count].iter().map(chip))
            .spacing(ui.gap(1.0))
            .into()
    }
}

/// Like [`screen`], with no way to close it.
fn home_screen(ui: &Ui, title: &str, actions: Vec<Element>, body: Element) -> Element {
    let title =
        container(ui.label(title).scale(1.7).fitted()).padding([0.0, ui.gap(1.0)]).width(Fill);
    let header = row![title]
        .extend(actions)
        .spacing(ui.gap(1.0))
        .height(ui.theme.target)
        .align_y(Alignment::Center);
    let page = column![header, ui.focus_area(body)].spacing(ui.gap(2.0)).padding(ui.gap(2.0));
    card(page, ui.theme.colors.background, 0.0)
        .padding(safe_area(ui))
        .width(Fill)
        .height(Fill)
        .into()
}

fn zoomed(ui: &Ui, zoom: f32) -> Ui {
    let mut zoomed = ui.clone();
    zoomed.theme.text_size *= zoom;
    zoomed.theme.target *= zoom;
    zoomed
}

fn name(ui: &Ui, structure: &str) -> String {
    if structure.is_empty() { ui.text.text("controls-home") } else { structure.to_owned() }
}
