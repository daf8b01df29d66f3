//! How many tiles go where, by Android's table for the size of the screen.

use sysui_toolkit::{Size, Ui, kit::TARGET};

use super::tile::row_pitch;

#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub is_beside_body: bool,
    pub width: f32,
    pub columns: usize,
    /// Of one page.
    pub rows: usize,
    pub collapsed_rows: usize,
    pub pages: usize,
}

impl Grid {
    pub fn new(ui: &Ui, room: Size, has_body: bool, tiles: usize) -> Self {
        let is_landscape = ui.size.width > ui.size.height;
        let is_large = ui.size.width.min(ui.size.height) >= 520.0;
        let is_beside_body = is_landscape && is_large && has_body;
        let (columns, most_rows, collapsed_rows) = match (is_landscape, is_large) {
            _ if is_beside_body => (2, 3, 3),
            (false, false) => (2, 4, 2),
            (true, false) => (4, 2, 1),
            (false, true) => (3, 3, 2),
            (true, true) => (4, 3, 2),
        };
        let height_for_tiles = room.height - 2.0 * (TARGET + ui.gap(1.0));
        let fitting_rows = ((height_for_tiles / row_pitch(ui)) as usize).clamp(1, most_rows);
        let rows = tiles.div_ceil(columns).min(fitting_rows);
        let width = if is_beside_body { (room.width - ui.gap(3.0)) / 2.0 } else { room.width };
        Self {
            is_beside_body,
            width: width.round(),
            columns,
            rows,
            collapsed_rows: collapsed_rows.min(rows),
            pages: tiles.div_ceil(fitting_rows * columns).max(1),
        }
    }
}
