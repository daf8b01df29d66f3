//! One Quick Settings tile.

use sysui_toolkit::{
    Alignment, Color, Element,
    Length::Fill,
    Ui,
    kit::card,
    widget::{Row, column, row, space},
};

use crate::{ListedTile, TileModel, TileState};

pub(super) const TILE_HEIGHT: f32 = 72.0;

pub(super) struct Look {
    fill: Color,
    pub ink: Color,
    second_ink: Color,
}

impl Look {
    pub fn of(ui: &Ui, model: &TileModel) -> Self {
        let colors = ui.theme.colors;
        let dimmed = Self {
            fill: colors.surface.scale_alpha(0.45),
            ink: colors.muted,
            second_ink: colors.muted,
        };
        match model.state {
            _ if model.disabled_by_policy => dimmed,
            TileState::Unavailable => dimmed,
            TileState::Inactive => {
                Self { fill: colors.surface, ink: colors.text, second_ink: colors.muted }
            }
            TileState::Active => {
                Self { fill: colors.accent, ink: colors.on_accent, second_ink: colors.on_accent }
            }
        }
    }
}

pub(super) fn tile_face(ui: &Ui, model: &TileModel, trailing: Option<Element>) -> Element {
    let Look { fill, ink, second_ink } = Look::of(ui, model);
    let subtitle =
        model.subtitle.as_ref().map(|text| ui.label(text).scale(0.87).color(second_ink).into());
    let text = column![ui.label(&model.label).color(ink).strong()].extend(subtitle).width(Fill);
    let content = row![ui.icon(model.icon.clone(), 22.0, ink), text]
        .extend(trailing)
        .spacing(12)
        .align_y(Alignment::Center);
    card(content, fill, ui.theme.radius).padding([0, 16]).width(Fill).center_y(TILE_HEIGHT).into()
}

/// Equal cells, of which the last may be empty.
pub(super) fn tile_row(
    ui: &Ui,
    tiles: &[ListedTile],
    columns: usize,
    draw: impl Fn(&ListedTile) -> Element,
) -> Element {
    let cell = |column| tiles.get(column).map_or_else(|| space().width(Fill).into(), &draw);
    Row::with_children((0..columns).map(cell)).spacing(ui.gap(1.0)).into()
}

/// From the top of one row to the top of the next.
pub(super) fn row_pitch(ui: &Ui) -> f32 {
    TILE_HEIGHT + ui.gap(1.0)
}
