//! How many tiles go where, by Android's table for the size of the screen, as far as they fit.

use sysui_toolkit::{Size, Ui};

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
        let (most_columns, most_rows, collapsed_rows) = match (is_landscape, is_large) {
            _ if is_beside_body => (2, 3, 3),
            (false, false) => (2, 4, 2),
            (true, false) => (4, 2, 1),
            (false, true) => (3, 3, 2),
            (true, true) => (4, 3, 2),
        };
        let width = if is_beside_body { (room.width - ui.gap(3.0)) / 2.0 } else { room.width };
        // A tile's icon and margins, and a word of ordinary length.
        let narrowest = 66.0 + 4.8 * ui.theme.text_size;
        let columns =
            (((width + ui.gap(1.0)) / (narrowest + ui.gap(1.0))) as usize).clamp(1, most_columns);
        // Open, they leave room for the slider and the footer. Folded, they leave it for the body.
        let rows_leaving = |height: f32| (((room.height - height) / row_pitch(ui)) as usize).max(1);
        let fitting_rows = rows_leaving(2.0 * ui.theme.target + ui.gap(3.0)).min(most_rows);
        let rows = tiles.div_ceil(columns).min(fitting_rows);
        Self {
            is_beside_body,
            width: width.round(),
            columns,
            rows,
            collapsed_rows: collapsed_rows.min(rows).min(rows_leaving(3.5 * ui.theme.target)),
            pages: tiles.div_ceil(fitting_rows * columns).max(1),
        }
    }
}
