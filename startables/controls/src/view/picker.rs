//! Choosing the favourites, and putting them in order. Only the rows in sight are built.

use sysui_core::Publish;
use sysui_resources::Icon;
use sysui_toolkit::{
    Action, Alignment, Element, Label,
    Length::Fill,
    Padding, Ui,
    kit::{TARGET, button, card, icon_button, placeholder, screen},
    widget::{Column, column, container, row, space},
};

use super::Screens;
use crate::{ControlId, ControlModel, ControlsModel, PickerModel, PickerProvider, PickerRow};

const WIDEST: f32 = 720.0;

impl Screens {
    pub(super) fn picker(&self, ui: &Ui, model: &ControlsModel) -> Element {
        let PickerModel { rows, providers, provider: chosen, .. } =
            ui.read(&self.controls.picker());
        let arranging = ui.read(&self.arranging.subscribe());
        let tab = |label, arranges| {
            let screens = self.clone();
            button(ui, &ui.text.text(label), arranging == arranges).on_tap(async move {
                screens.arranging.publish(arranges);
                screens.page_scroll.reset();
            })
        };
        let empty = |message| placeholder(ui, "house", &ui.text.text(message), None);
        let list = match arranging {
            true if model.controls.is_empty() => empty("controls-no-favorites"),
            true => ui.list(&self.page_scroll, model.controls.len(), row_height(ui), |at| {
                self.favorite(ui, &model.controls, at)
            }),
            false if chosen.is_none() && !providers.is_empty() => {
                ui.list(&self.page_scroll, providers.len(), row_height(ui), |at| {
                    self.provider(ui, &providers[at])
                })
            }
            false if rows.is_empty() => empty("controls-none-offered"),
            false => ui.list(&self.page_scroll, rows.len(), row_height(ui), |at| {
                self.offer(ui, &rows[at])
            }),
        };
        let tabs = row![tab("controls-all", false), tab("controls-arrange", true)]
            .spacing(ui.gap(1.0))
            .wrap();
        let page =
            container(column![tabs, list].spacing(ui.gap(1.0)).max_width(WIDEST)).center_x(Fill);
        let named = providers.iter().find(|provider| Some(&provider.id) == chosen.as_ref());
        let title = named
            .map_or_else(|| ui.text.text("controls-edit-title"), |provider| provider.name.clone());
        screen(ui, &title, self.back(), Vec::new(), page)
    }

    fn provider(&self, ui: &Ui, provider: &PickerProvider) -> Element {
        let colors = ui.theme.colors;
        let note = match provider.removed {
            true => ui.message("controls-removed").color(colors.error),
            false => ui
                .label(ui.text.format("controls-chosen", [("count", provider.favorites.into())]))
                .muted(),
        };
        let arrow = container(ui.icon("chevron-right", 22.0, colors.muted)).center(TARGET);
        let id = provider.id.clone();
        let scroll = self.page_scroll.clone();
        let choose = self.tapped(|controls| async move {
            scroll.reset();
            controls.pick_from(&id).await
        });
        ui.touchable(line(ui, provider.icon.clone(), &provider.name, Some(note), arrow.into()))
            .label(&provider.name)
            .highlight(colors.text, radius(ui))
            .on_tap(choose)
            .into()
    }

    fn offer(&self, ui: &Ui, row: &PickerRow) -> Element {
        let colors = ui.theme.colors;
        match row {
            PickerRow::Heading { title, subtitle } => heading(ui, title, subtitle),
            PickerRow::Notice { title, error: Some(error) } => {
                let note = ui.label(error).color(colors.error);
                line(ui, "circle-alert".into(), title, Some(note), space().into())
            }
            PickerRow::Notice { title, error: None } => {
                let note = ui.message("controls-loading").muted();
                line(ui, "hourglass".into(), title, Some(note), space().into())
            }
            PickerRow::Control { id, title, icon, favorite, removed } => {
                let note = removed.then(|| ui.message("controls-removed").color(colors.error));
                ui.touchable(line(ui, icon.clone(), title, note, check_mark(ui, *favorite)))
                    .switch(*favorite)
                    .highlight(colors.text, radius(ui))
                    .on_tap(self.set_favorite(id, !favorite))
                    .into()
            }
        }
    }

    fn set_favorite(&self, id: &ControlId, favorite: bool) -> Action {
        let id = id.clone();
        self.tapped(move |controls| async move {
            if favorite { controls.add(&id).await } else { controls.remove(&id).await }
        })
    }

    fn favorite(&self, ui: &Ui, controls: &[ControlModel], at: usize) -> Element {
        let ControlModel { id, icon, title, subtitle, .. } = &controls[at];
        let arrow = |icon, name, to: Option<usize>| -> Element {
            let Some(to) = to.filter(|to| *to < controls.len()) else {
                return space().width(ui.theme.target).into();
            };
            let id = id.clone();
            let shift = self.tapped(move |controls| async move { controls.move_to(&id, to).await });
            icon_button(ui, icon, ui.theme.colors.surface)
                .label(ui.text.format(name, [("name", title.as_str().into())]))
                .on_tap(shift)
                .into()
        };
        let arrows = row![
            arrow("chevron-up", "controls-earlier", at.checked_sub(1)),
            arrow("chevron-down", "controls-later", Some(at + 1))
        ];
        let note = (!subtitle.is_empty()).then(|| ui.label(subtitle).muted());
        line(ui, icon.clone(), title, note, arrows.into())
    }
}

fn heading(ui: &Ui, title: &str, subtitle: &str) -> Element {
    let names = row![
        ui.label(title).color(ui.theme.colors.accent).strong(),
        ui.label(subtitle).scale(0.87).muted()
    ];
    let names = names.spacing(ui.gap(1.5)).align_y(Alignment::Center);
    container(names).padding([12, 16]).align_bottom(row_height(ui)).into()
}

fn check_mark(ui: &Ui, is_checked: bool) -> Element {
    let colors = ui.theme.colors;
    let mark = if is_checked {
        card(ui.icon("check", 18.0, colors.on_accent), colors.accent, TARGET).center(28).into()
    } else {
        ui.icon("circle", 30.0, colors.muted)
    };
    container(mark).center(TARGET).into()
}

fn line(ui: &Ui, icon: Icon, title: &str, note: Option<Label>, end: Element) -> Element {
    let words = Column::new()
        .push(ui.label(title))
        .extend(note.map(|note| note.scale(0.87).fitted().into()));
    let content = row![ui.icon(icon, 22.0, ui.theme.colors.muted), words.width(Fill), end];
    let content = content.spacing(ui.gap(2.0)).align_y(Alignment::Center);
    let padding = Padding { left: 16.0, right: 6.0, ..Default::default() };
    card(content, ui.theme.colors.surface, radius(ui))
        .padding(padding)
        .width(Fill)
        .center_y(row_height(ui) - 4.0)
        .into()
}

fn row_height(ui: &Ui) -> f32 {
    let text = ui.theme.line_height(1.0) + ui.theme.line_height(0.87);
    text.max(ui.theme.target) + 16.0
}

fn radius(ui: &Ui) -> f32 {
    ui.theme.radius.min(16.0)
}
