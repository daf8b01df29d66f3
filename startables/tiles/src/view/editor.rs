//! The tile editor: tap to add or remove, and drag by the handle to reorder.

use std::sync::Arc;

use sysui_core::{Injector, Publish, SysUi};
use sysui_shade::Shade;
use sysui_toolkit::{
    Action, Alignment, Color, Directions, Drag, DragPhase, Element, Key,
    Length::Fill,
    Point, Rectangle, Scroll, Size, Ui, Vector,
    kit::{icon_button, title_bar},
    widget::{Column, Stack, column, container, row},
};
use tokio::sync::watch;

use super::tile::{row_pitch, tile_face, tile_height, tile_row};
use crate::{ListedTile, TileHost, TileState, TilesError};

#[derive(Clone)]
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
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            host: inject.get(),
            shade: inject.get(),
            scroll: Scroll::default(),
            held: watch::Sender::default(),
        }
    }

    pub fn view(&self, ui: &Ui, width: f32) -> Element {
        let editor = self.clone();
        let done = Action::from(async move {
            editor.shade.stop_editing();
            editor.scroll.reset();
        });
        let header =
            container(title_bar(ui, &ui.text.text("editor-title"), done.clone(), Vec::new()))
                .padding([ui.gap(1.0), 0.0]);
        ui.touchable(column![header, ui.scroll(&self.scroll, self.groups(ui, width))])
            // A drag past the end of the list does not close the shade.
            .on_drag(Directions::VERTICAL, |_| Action::none())
            .on_press_of(Key::Escape, done)
            .into()
    }

    /// The user's tiles, then the others by category.
    fn groups(&self, ui: &Ui, width: f32) -> Element {
        let model = ui.read(&self.host.model());
        let narrowest = 74.0 + 2.0 * ui.theme.target + 6.0 * ui.theme.text_size;
        let columns = ((width / narrowest) as usize).max(1);
        let step = Size::new(((width + ui.gap(1.0)) / columns as f32).floor(), row_pitch(ui));
        let cells = Cells { columns, step, count: model.tiles.len() };
        let mut groups =
            column![heading(ui, "editor-listed"), self.listed(ui, &model.tiles, cells)];
        for group in model.available.chunk_by(|a, b| a.model.category == b.model.category) {
            groups = groups
                .push(heading(ui, group[0].model.category.label_id()))
                .push(self.offered(ui, group, cells));
        }
        groups.into()
    }

    fn listed(&self, ui: &Ui, tiles: &[ListedTile], cells: Cells) -> Element {
        let place = |position, corner| {
            let size = Size::new(cells.step.width - ui.gap(1.0), tile_height(ui));
            ui.place(
                self.movable(ui, &tiles[position], position, cells),
                Rectangle::new(corner, size),
            )
        };
        let held = ui.read(&self.held.subscribe()).filter(|(from, _)| *from < tiles.len());
        // The others close up behind the held tile, and leave a gap where it would land.
        let gap = held.map(|(from, travel)| cells.nearest(from, travel));
        let free_cells = (0..).filter(|&cell| Some(cell) != gap);
        let resting =
            (0..tiles.len()).filter(|&position| held.is_none_or(|(from, _)| from != position));
        let resting =
            resting.zip(free_cells).map(|(position, cell)| place(position, cells.corner(cell)));
        let lifted = held.map(|(from, travel)| place(from, cells.corner(from) + travel));
        Stack::with_children(resting.chain(lifted))
            .width(Fill)
            .height(tiles.len().div_ceil(cells.columns) as f32 * cells.step.height)
            .into()
    }

    fn movable(&self, ui: &Ui, tile: &ListedTile, position: usize, cells: Cells) -> Element {
        let buttons = row![self.remove_button(ui, tile), self.grip(ui, tile, position, cells)];
        stateless(ui, tile, buttons.align_y(Alignment::Center).into())
    }

    fn remove_button(&self, ui: &Ui, tile: &ListedTile) -> Element {
        let host = self.host.clone();
        let spec = tile.spec.clone();
        icon_button(ui, "circle-minus", Color::TRANSPARENT)
            .label(naming(ui, "editor-remove", tile))
            .on_tap(async move { host.remove(&spec).await })
            .into()
    }

    fn grip(&self, ui: &Ui, tile: &ListedTile, position: usize, cells: Cells) -> Element {
        let icon = ui.icon("grip-vertical", 22.0, ui.theme.colors.muted);
        let editor = self.clone();
        let spec = tile.spec.clone();
        let follow = move |drag: Drag| {
            editor.held.publish(Some((position, drag.travel)));
            let target = cells.nearest(position, drag.travel);
            match drag.phase {
                DragPhase::Move => Action::none(),
                DragPhase::End => editor.clone().let_go(spec.clone(), Some(target)).into(),
                DragPhase::Cancel => editor.clone().let_go(spec.clone(), None).into(),
            }
        };
        let editor = self.clone();
        let spec = tile.spec.clone();
        let last = cells.count - 1;
        let shift = move |steps: i32| {
            let target = position.saturating_add_signed(steps as isize).min(last);
            editor.clone().let_go(spec.clone(), Some(target)).into()
        };
        ui.touchable(container(icon).center_x(ui.theme.target).center_y(Fill))
            .label(naming(ui, "editor-move", tile))
            .on_adjust(100.0 * position as f32 / last.max(1) as f32, shift)
            .on_drag(Directions::all(), follow)
            .into()
    }

    /// The tile stays under the finger's last place until the list has changed.
    async fn let_go(self, spec: String, target: Option<usize>) -> Result<(), TilesError> {
        let moved = match target {
            Some(target) => self.host.move_to(&spec, target).await,
            None => Ok(()),
        };
        self.held.publish(None);
        moved
    }

    fn offered(&self, ui: &Ui, tiles: &[ListedTile], cells: Cells) -> Element {
        let row = |tiles| {
            let row = tile_row(ui, tiles, cells.columns, |tile| self.addable(ui, tile));
            container(row).height(cells.step.height).into()
        };
        Column::with_children(tiles.chunks(cells.columns).map(row)).into()
    }

    fn addable(&self, ui: &Ui, tile: &ListedTile) -> Element {
        let plus = container(ui.icon("circle-plus", 22.0, ui.theme.colors.accent))
            .center_x(ui.theme.target);
        let host = self.host.clone();
        let spec = tile.spec.clone();
        ui.touchable(stateless(ui, tile, plus.into()))
            .label(naming(ui, "editor-add", tile))
            .highlight(ui.theme.colors.text, ui.theme.radius)
            .on_tap(async move { host.add(&spec, None).await.map(drop) })
            .into()
    }
}

fn heading(ui: &Ui, message: &str) -> Element {
    container(ui.message(message).fitted().color(ui.theme.colors.accent).strong())
        .padding(ui.gap(1.0))
        .into()
}

/// A tile without its state, which does not matter here.
fn stateless(ui: &Ui, tile: &ListedTile, trailing: Element) -> Element {
    let mut model = tile.model.clone();
    model.state = TileState::Inactive;
    model.subtitle = None;
    model.disabled_by_policy = false;
    tile_face(ui, &model, ui.size.width / 2.0, Some(trailing))
}

fn naming(ui: &Ui, message: &str, tile: &ListedTile) -> String {
    ui.text.format(message, [("name", tile.model.label.as_str().into())])
}
