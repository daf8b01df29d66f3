//! One Quick Settings tile.

use sysui_toolkit::{
    Alignment, Color, Element,
    Length::Fill,
    Padding, Ui,
    kit::card,
    widget::{Row, column, container, row, space},
};

use crate::{ListedTile, TileModel, TileState};

const LEAST_HEIGHT: f32 = 72.0;
const SUBTITLE_SCALE: f32 = 0.87;
/// A narrower tile has less room round its text.
const ROOMY_WIDTH: f32 = 170.0;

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

pub(super) fn tile_face(
    ui: &Ui,
    model: &TileModel,
    width: f32,
    trailing: Option<Element>,
) -> Element {
    let Look { fill, ink, second_ink } = Look::of(ui, model);
    let subtitle = (model.subtitle.as_ref()).map(|text| {
        ui.label(text).scale(SUBTITLE_SCALE).color(second_ink).lines(2).fitted().into()
    });
    let taken = if subtitle.is_some() { ui.theme.line_height(SUBTITLE_SCALE) } else { 0.0 };
    let label = container(ui.label(&model.label).color(ink).strong().lines(2).fitted())
        .max_height(tile_height(ui) - taken - ui.gap(1.0));
    let (margin, gap) = if width < ROOMY_WIDTH { (10, 8) } else { (16, 12) };
    let has_second_target = model.handles_secondary_click && trailing.is_some();
    // Beside a second target, the words need the room more than the icon does.
    let has_icon = !has_second_target || width - ui.theme.target >= 48.0 + 5.6 * ui.theme.text_size;
    let icon = has_icon.then(|| ui.icon(model.icon.clone(), ui.theme.icon_size(), ink));
    let words = Row::with_children(icon).push(column![label].extend(subtitle).width(Fill));
    let content = row![words.spacing(gap).align_y(Alignment::Center)]
        .extend(trailing)
        .spacing(if has_second_target { 4 } else { gap })
        .align_y(Alignment::Center);
    card(content, fill, ui.theme.radius)
        .padding(Padding::ZERO.left(margin).right(if has_second_target { 0 } else { margin }))
        .width(Fill)
        .center_y(tile_height(ui))
        .into()
}

pub(super) fn tile_height(ui: &Ui) -> f32 {
    let text = ui.theme.line_height(1.0) + ui.theme.line_height(SUBTITLE_SCALE);
    (text + ui.gap(2.5)).max(LEAST_HEIGHT).max(ui.theme.target)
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
    tile_height(ui) + ui.gap(1.0)
}
