//! Quick Settings: a few tiles that open out into the brightness slider and pages of all of them.

use std::sync::Arc;

use sysui_core::{Injector, SysUi};
use sysui_falsing::{FalsingManager, Interaction, Penalty};
use sysui_platform::Backlight;
use sysui_shade::Shade;
use sysui_tiles::{ListedTile, Press, TileHost};

use super::{
    editor::Editor,
    pull::{drags, openness},
    tile::{TILE_HEIGHT, tile},
};
use crate::views::{
    Action, Alignment, Directions, DragPhase, Element,
    Length::Fill,
    Rectangle, Size, Ui, Views, each,
    kit::{Pager, TARGET, Wish, icon_button, nothing, slider},
    slot, views,
    widget::{Column, Row, Stack, column, container, row, space},
};

/// How many tiles go where, by Android's table for the size of the screen.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub is_beside_body: bool,
    width: f32,
    columns: usize,
    rows: usize,
    collapsed_rows: usize,
}

impl Grid {
    pub fn new(ui: &Ui, room: Size, has_body: bool) -> Self {
        let (is_landscape, is_large) =
            (ui.size.width > ui.size.height, ui.size.width.min(ui.size.height) >= 520.0);
        let is_beside_body = is_landscape && is_large && has_body;
        let (columns, most_rows, collapsed_rows) = match (is_landscape, is_large) {
            _ if is_beside_body => (2, 3, 3),
            (false, false) => (2, 4, 2),
            (true, false) => (4, 2, 1),
            (false, true) => (3, 3, 2),
            (true, true) => (4, 3, 2),
        };
        let for_tiles = room.height - 2.0 * (TARGET + ui.gap(1.0));
        let rows = ((for_tiles / (TILE_HEIGHT + ui.gap(1.0))) as usize).clamp(1, most_rows);
        let width = if is_beside_body { (room.width - ui.gap(3.0)) / 2.0 } else { room.width };
        Self { is_beside_body, width: width.round(), columns, rows, collapsed_rows }
    }
}

pub(super) struct QuickSettings {
    host: Arc<dyn TileHost>,
    shade: Arc<Shade>,
    falsing: Arc<dyn FalsingManager>,
    backlight: Arc<dyn Backlight>,
    brightness: Wish,
    footer: Views<slot::ShadeFooter>,
    pager: Pager,
    editor: Editor,
}

impl QuickSettings {
    pub fn new(host: Arc<dyn TileHost>, inject: &Injector<SysUi>) -> Self {
        Self {
            editor: Editor::new(host.clone(), inject.get()),
            host,
            shade: inject.get(),
            falsing: inject.get(),
            backlight: inject.get(),
            brightness: Wish::default(),
            footer: views(inject),
            pager: Pager::default(),
        }
    }

    pub fn editor(&self, ui: &Ui, width: f32) -> Element {
        self.editor.view(ui, width)
    }

    pub fn view(&self, ui: &Ui, grid: Grid) -> Element {
        let panel = &self.shade.quick_settings;
        let open = if grid.is_beside_body { 1.0 } else { openness(ui, panel) };
        if open == 0.0 {
            self.pager.jump_to(0);
        }
        let (pages, page_count, rows) = self.pages(ui, grid);
        let rows_tall = |rows: usize| rows as f32 * (TILE_HEIGHT + ui.gap(1.0));
        let slider = self.slider(ui);
        let slider_height = if slider.is_some() { TARGET + ui.gap(2.0) } else { 0.0 };
        let (collapsed, full) = (
            rows_tall(rows.min(grid.collapsed_rows)),
            slider_height + rows_tall(rows) + TARGET + ui.gap(1.0),
        );
        panel.set_height(full - collapsed);

        let slider = container(slider.unwrap_or_else(nothing)).height(slider_height);
        let content =
            column![slider, container(pages).height(rows_tall(rows)), self.footer(ui, page_count)];
        let shifted = Rectangle {
            x: 0.0,
            y: (slider_height * (open - 1.0)).round(),
            width: grid.width,
            height: full,
        };
        let opening = container(ui.place(content, shifted))
            .width(grid.width)
            .height((collapsed + (full - collapsed) * open).round());
        let closes =
            if open > 0.0 && !grid.is_beside_body { Directions::UP } else { Directions::empty() };
        drags(ui.touchable(opening), closes, panel, &self.falsing, Interaction::QsCollapse).into()
    }

    /// The pages, how many there are, and how many rows each has.
    fn pages(&self, ui: &Ui, grid: Grid) -> (Element, usize, usize) {
        let (per_page, stride) = (grid.rows * grid.columns, grid.width + ui.gap(2.0));
        let count = ui.changes().pick(&self.host.model(), |model| model.tiles.len());
        let (pages, rows) =
            (count.div_ceil(per_page).max(1), count.div_ceil(grid.columns).min(grid.rows));
        let position = self.pager.position(ui, pages);
        let page = |number: usize| {
            let tiles: Vec<_> = self
                .host
                .model()
                .borrow()
                .tiles
                .iter()
                .skip(number * per_page)
                .take(per_page)
                .cloned()
                .collect();
            let row = |tiles: &[ListedTile]| {
                let cells = (0..grid.columns).map(|at| {
                    tiles.get(at).map_or_else(|| space().width(Fill).into(), |it| self.tile(ui, it))
                });
                Row::with_children(cells).spacing(ui.gap(1.0)).into()
            };
            let place = Rectangle {
                x: ((number as f32 - position) * stride).round(),
                y: 0.0,
                width: grid.width,
                height: ui.size.height,
            };
            ui.place(
                Column::with_children(tiles.chunks(grid.columns).map(row)).spacing(ui.gap(1.0)),
                place,
            )
        };
        let in_sight =
            Stack::with_children((position.floor() as usize..=position.ceil() as usize).map(page));

        let (pager, falsing) = (self.pager.clone(), self.falsing.clone());
        let can_turn =
            pages > 1 && (grid.is_beside_body || self.shade.quick_settings.is_expanded());
        let turns = if can_turn { Directions::HORIZONTAL } else { Directions::empty() };
        let pages_view = ui.touchable(in_sight).on_drag(turns, move |mut drag| {
            if drag.phase == DragPhase::End && falsing.is_false_touch(Interaction::QsSwipeSide) {
                drag.phase = DragPhase::Cancel;
            }
            pager.follow(drag, stride, pages);
            Action::none()
        });
        (pages_view.into(), pages, rows)
    }

    fn tile(&self, ui: &Ui, ListedTile { spec, model, .. }: &ListedTile) -> Element {
        let press = |press| {
            let (host, falsing, spec) = (self.host.clone(), self.falsing.clone(), spec.clone());
            async move {
                let is_false = match press {
                    Press::LongClick => falsing.is_false_long_tap(Penalty::Low),
                    _ => falsing.is_false_tap(Penalty::Low),
                };
                if is_false || falsing.is_proximity_near() {
                    Ok(())
                } else {
                    host.press(&spec, press).await.map(drop)
                }
            }
        };
        let (face, ink) = tile(ui, model, None);
        let tile = ui.touchable(face).highlight(ink, ui.theme.radius).on_tap(press(Press::Click));
        if model.handles_long_click { tile.on_long_press(press(Press::LongClick)) } else { tile }
            .into()
    }

    fn slider(&self, ui: &Ui) -> Option<Element> {
        let actual = ui.read(&self.backlight.state())?;
        let shown = self.brightness.or(ui, actual);
        let (brightness, backlight, falsing) =
            (self.brightness.clone(), self.backlight.clone(), self.falsing.clone());
        Some(slider(ui, "sun", f32::from(shown) / 100.0, move |value, phase| {
            let counts = match phase {
                DragPhase::Move => true,
                DragPhase::End => {
                    falsing.is_simple_tap()
                        || !falsing.is_false_touch(Interaction::BrightnessSlider)
                }
                DragPhase::Cancel => false,
            };
            let percent = if counts { (value * 100.0).round() as u8 } else { actual };
            let backlight = backlight.clone();
            let set = move |percent| async move { backlight.set(percent).await };
            brightness.clone().grant(percent, set).into()
        }))
    }

    fn footer(&self, ui: &Ui, pages: usize) -> Element {
        let shade = self.shade.clone();
        let edit = icon_button(ui, "pencil", ui.theme.colors.surface)
            .on_tap(async move { shade.edit_tiles().await });
        let others = Row::with_children(each(&self.footer, ui)).spacing(ui.gap(1.0)).width(Fill);
        row![others, self.pager.dots(ui, pages), container(edit).align_right(Fill)]
            .align_y(Alignment::Center)
            .into()
    }
}
