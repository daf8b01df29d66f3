//! The tile editor: tap to add or remove, and drag by the handle to reorder.

use std::sync::Arc;

use sysui_core::Publish;
use sysui_shade::Shade;
use sysui_tiles::{ListedTile, TileHost, TileState};
use tokio::sync::watch;

use super::tile::{TILE_HEIGHT, tile};
use crate::views::{
    Action, Alignment, Color, Directions, DragPhase, Element, Key,
    Length::Fill,
    Point, Rectangle, Scroll, Size, Ui, Vector,
    kit::{TARGET, icon_button},
    widget::{Column, Row, Stack, column, container, row, space},
};

const NARROWEST_TILE: f32 = 260.0;

pub(super) struct Editor {
    host: Arc<dyn TileHost>,
    shade: Arc<Shade>,
    scroll: Scroll,
    /// The position of the tile that is being dragged, and how far it has come.
    held: watch::Sender<Option<(usize, Vector)>>,
}

/// The cells that tiles stand in.
#[derive(Clone, Copy)]
struct Cells {
    columns: usize,
    step: Size,
    count: usize,
}

impl Cells {
    fn corner(self, position: usize) -> Point {
        Point::new(
            (position % self.columns) as f32 * self.step.width,
            (position / self.columns) as f32 * self.step.height,
        )
    }

    fn nearest(self, from: usize, travel: Vector) -> usize {
        let at = self.corner(from) + travel;
        let column = ((at.x / self.step.width).round() as usize).min(self.columns - 1);
        ((at.y / self.step.height).round() as usize * self.columns + column)
            .min(self.count.saturating_sub(1))
    }
}

impl Editor {
    pub fn new(host: Arc<dyn TileHost>, shade: Arc<Shade>) -> Self {
        Self { host, shade, scroll: Scroll::default(), held: watch::Sender::default() }
    }

    pub fn view(&self, ui: &Ui, width: f32) -> Element {
        let model = ui.read(&self.host.model());
        let columns = ((width / NARROWEST_TILE) as usize).max(1);
        let step =
            Size::new(((width + ui.gap(1.0)) / columns as f32).floor(), TILE_HEIGHT + ui.gap(1.0));
        let heading = |id: &str| {
            container(ui.message(id).color(ui.theme.colors.accent).strong()).padding(ui.gap(1.0))
        };

        let mut content = column![
            heading("editor-listed"),
            self.listed(ui, &model.tiles, Cells { columns, step, count: model.tiles.len() })
        ];
        for group in model.available.chunk_by(|a, b| a.model.category == b.model.category) {
            let row = |tiles: &[ListedTile]| {
                let cell = |at| {
                    tiles
                        .get(at)
                        .map_or_else(|| space().width(Fill).into(), |it| self.addable(ui, it))
                };
                Row::with_children((0..columns).map(cell))
                    .spacing(ui.gap(1.0))
                    .height(step.height)
                    .into()
            };
            content = content
                .push(heading(group[0].model.category.label_id()))
                .push(Column::with_children(group.chunks(columns).map(row)));
        }
        let (shade, scroll) = (self.shade.clone(), self.scroll.clone());
        let done = Action::from(async move {
            shade.stop_editing();
            scroll.reset();
        });
        let header = row![
            icon_button(ui, "arrow-left", Color::TRANSPARENT).on_tap(done.clone()),
            ui.message("editor-title").scale(1.45)
        ];
        let page = column![
            header.spacing(ui.gap(1.0)).height(64).align_y(Alignment::Center),
            ui.scroll(&self.scroll, content)
        ];
        // A drag past the end of the list does not close the shade.
        let page = ui.touchable(page).on_drag(Directions::VERTICAL, |_| Action::none());
        page.on_key(move |key| (key == Key::Escape).then(|| done.clone())).into()
    }

    fn listed(&self, ui: &Ui, tiles: &[ListedTile], cells: Cells) -> Element {
        let held = ui.read(&self.held.subscribe()).filter(|(from, _)| *from < tiles.len());
        let mut order: Vec<_> = (0..tiles.len()).collect();
        if let Some((from, travel)) = held {
            order.remove(from);
            order.insert(cells.nearest(from, travel), from);
        }
        let size = Size::new(cells.step.width - ui.gap(1.0), TILE_HEIGHT);
        let place = |position, corner| {
            ui.place(
                self.movable(ui, &tiles[position], position, cells),
                Rectangle::new(corner, size),
            )
        };
        let resting = order
            .iter()
            .enumerate()
            .filter(|(_, position)| held.is_none_or(|(from, _)| from != **position));
        let lifted = held.map(|(from, travel)| place(from, cells.corner(from) + travel));
        let all =
            resting.map(|(cell, position)| place(*position, cells.corner(cell))).chain(lifted);
        Stack::with_children(all)
            .width(Fill)
            .height(tiles.len().div_ceil(cells.columns) as f32 * cells.step.height)
            .into()
    }

    fn movable(&self, ui: &Ui, listed: &ListedTile, position: usize, cells: Cells) -> Element {
        let (host, spec) = (self.host.clone(), listed.spec.clone());
        let remove = icon_button(ui, "circle-minus", Color::TRANSPARENT)
            .on_tap(async move { host.remove(&spec).await });
        let (host, spec, held) = (self.host.clone(), listed.spec.clone(), self.held.clone());
        let grip = ui.touchable(
            container(ui.icon("grip-vertical", 22.0, ui.theme.colors.muted))
                .center_x(TARGET)
                .center_y(Fill),
        );
        let grip = grip.on_drag(Directions::all(), move |drag| {
            held.publish(Some((position, drag.travel)));
            let (host, spec, held) = (host.clone(), spec.clone(), held.clone());
            Action::from(async move {
                let moved = match drag.phase {
                    DragPhase::Move => return Ok(()),
                    DragPhase::End => {
                        host.move_to(&spec, cells.nearest(position, drag.travel)).await
                    }
                    DragPhase::Cancel => Ok(()),
                };
                held.publish(None);
                moved
            })
        });
        plain(ui, listed, row![remove, grip].align_y(Alignment::Center).into())
    }

    fn addable(&self, ui: &Ui, listed: &ListedTile) -> Element {
        let (host, spec) = (self.host.clone(), listed.spec.clone());
        let plus = container(ui.icon("circle-plus", 22.0, ui.theme.colors.accent)).center_x(TARGET);
        let tile = ui
            .touchable(plain(ui, listed, plus.into()))
            .highlight(ui.theme.colors.text, ui.theme.radius);
        tile.on_tap(async move { host.add(&spec, None).await.map(drop) }).into()
    }
}

/// A tile without its state, which does not matter here.
fn plain(ui: &Ui, listed: &ListedTile, trailing: Element) -> Element {
    let mut model = listed.model.clone();
    (model.state, model.subtitle, model.disabled_by_policy) = (TileState::Inactive, None, false);
    tile(ui, &model, Some(trailing)).0
}
