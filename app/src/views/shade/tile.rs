//! One Quick Settings tile.

use sysui_tiles::{TileModel, TileState};

use crate::views::{
    Alignment, Color, Element,
    Length::Fill,
    Ui,
    kit::card,
    widget::{column, row},
};

pub(super) const TILE_HEIGHT: f32 = 72.0;

/// The tile, and the colour of its text.
pub(super) fn tile(ui: &Ui, model: &TileModel, trailing: Option<Element>) -> (Element, Color) {
    let colors = ui.theme.colors;
    let (fill, ink, second_ink) = match model.state {
        _ if model.disabled_by_policy => {
            (colors.surface.scale_alpha(0.45), colors.muted, colors.muted)
        }
        TileState::Unavailable => (colors.surface.scale_alpha(0.45), colors.muted, colors.muted),
        TileState::Inactive => (colors.surface, colors.text, colors.muted),
        TileState::Active => (colors.accent, colors.on_accent, colors.on_accent),
    };
    let subtitle =
        model.subtitle.as_ref().map(|text| ui.label(text).scale(0.87).color(second_ink).into());
    let text = column![ui.label(&model.label).color(ink).strong()].extend(subtitle).width(Fill);
    let content = row![ui.icon(model.icon.clone(), 22.0, ink), text]
        .extend(trailing)
        .spacing(12)
        .align_y(Alignment::Center);
    (
        card(content, fill, ui.theme.radius)
            .padding([0, 16])
            .width(Fill)
            .center_y(TILE_HEIGHT)
            .into(),
        ink,
    )
}
