//! The favourites of one structure.

use std::time::Duration;

use sysui_controls::ControlsModel;
use sysui_sdk::controls::Status;
use tokio::time::Instant;

use super::Screens;
use crate::views::{
    Alignment, Element,
    Length::Fill,
    Size, Ui,
    kit::{TARGET, button, card, icon_button, placeholder, safe_area, screen},
    widget::{Column, Row, column, container, row, space, stack},
};

const CARD: Size = Size::new(230.0, 124.0);
const FADE_IN: Duration = Duration::from_secs(1);
const WIDEST_CHIP: f32 = 160.0;

impl Screens {
    pub(super) fn grid(&self, ui: &Ui, model: &ControlsModel) -> Element {
        let width = ui.size.width - safe_area(ui).x() - ui.gap(4.0);
        let pick = || self.tapped(|controls| async move { controls.pick().await });
        let add = || Some(button(ui, &ui.text.text("controls-add"), true).on_tap(pick()));
        let say = |icon, message, action| placeholder(ui, icon, &ui.text.text(message), action);
        let content = match &model.error {
            _ if !model.controls.is_empty() => self.cards(ui, model, width),
            _ if model.hidden => {
                let unlock = self.tapped(|controls| async move { controls.unlock().await });
                say(
                    "lock",
                    "controls-hidden",
                    Some(button(ui, &ui.text.text("controls-unlock"), true).on_tap(unlock)),
                )
            }
            _ if !model.available => say("house", "controls-no-providers", None),
            _ if model.loading => say("hourglass", "controls-loading", None),
            Some(error) => placeholder(ui, "circle-alert", error, add()),
            None => say("house", "controls-empty", add()),
        };
        let content = self.fade_in_while_loading(ui, model, content);

        // A wide screen has room for the structures beside the title.
        let (mut actions, mut body) = (Vec::new(), Column::new().spacing(ui.gap(1.5)));
        match model.structures.len() {
            0 | 1 => {}
            _ if width > 800.0 => actions.push(self.structures(ui, model, width - 320.0)),
            _ => body = body.push(self.structures(ui, model, width)),
        }
        if !model.controls.is_empty() {
            actions.push(icon_button(ui, "pencil", ui.theme.colors.surface).on_tap(pick()).into());
        }
        let title = if model.controls.is_empty() {
            ui.text.text("controls-title")
        } else {
            name(ui, &model.structure)
        };
        if self.can_close {
            return screen(ui, &title, self.back(), actions, body.push(content));
        }
        let title = container(ui.label(title).scale(1.7)).padding([0.0, ui.gap(1.0)]).width(Fill);
        let header = row![title]
            .extend(actions)
            .spacing(ui.gap(1.0))
            .height(TARGET)
            .align_y(Alignment::Center);
        let page = column![header, body.push(content)].spacing(ui.gap(2.0)).padding(ui.gap(2.0));
        card(page, ui.theme.colors.background, 0.0)
            .padding(safe_area(ui))
            .width(Fill)
            .height(Fill)
            .into()
    }

    /// Most providers answer within a moment, and the loading state should not flash up before that.
    fn fade_in_while_loading(&self, ui: &Ui, model: &ControlsModel, content: Element) -> Element {
        let is_bare = model.loading && model.controls.iter().all(|it| it.status == Status::Unknown);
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
        let (columns, gap) = (((width / CARD.width) as usize).max(2), ui.gap(1.0));
        let size = Size::new(((width + gap) / columns as f32 - gap).floor(), CARD.height);
        let rows = model.controls.len().div_ceil(columns);
        ui.list(&self.grid_scroll, rows, size.height + gap, |index| {
            let controls = model.controls.iter().skip(index * columns).take(columns);
            Row::with_children(controls.map(|it| self.card(ui, it, size))).spacing(gap).into()
        })
    }

    /// As many as fit, always with the shown one's neighbours among them.
    fn structures(&self, ui: &Ui, model: &ControlsModel, width: f32) -> Element {
        let count = ((width / WIDEST_CHIP) as usize).max(3).min(model.structures.len());
        let current = model.structures.iter().position(|it| *it == model.structure).unwrap_or(0);
        let first = current.saturating_sub(count / 2).min(model.structures.len() - count);
        let chip = |structure: &String| {
            let (chosen, scroll) = (structure.clone(), self.grid_scroll.clone());
            let select = self.tapped(|controls| async move {
                scroll.reset();
                controls.select(&chosen).await
            });
            let chip =
                button(ui, &name(ui, structure), *structure == model.structure).on_tap(select);
            container(chip).max_width(width / count as f32 - ui.gap(1.0)).into()
        };
        Row::with_children(model.structures[first..][..count].iter().map(chip))
            .spacing(ui.gap(1.0))
            .into()
    }
}

fn name(ui: &Ui, structure: &str) -> String {
    if structure.is_empty() { ui.text.text("controls-home") } else { structure.to_owned() }
}
