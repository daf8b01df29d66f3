//! The row of status icons, wherever it appears.

use sysui_resources::Icon;
use sysui_toolkit::{
    Alignment, Element, Ui,
    widget::{Row, container},
};

use crate::{Location, StatusBarModel, StatusIcon};

const LOW_BATTERY: u8 = 15;
/// With more, the first ones give way, so that the battery stays.
const ROOM_PER_ICON: f32 = 48.0;

pub(super) fn status_icons(ui: &Ui, model: &StatusBarModel, location: Location) -> Element {
    let icons = model.icons_at(location);
    let excess = icons.len().saturating_sub((ui.size.width / ROOM_PER_ICON) as usize);
    Row::with_children(icons[excess..].iter().map(|icon| status_icon(ui, icon)))
        .spacing(5)
        .align_y(Alignment::Center)
        .into()
}

fn status_icon(ui: &Ui, StatusIcon { icon, badge, .. }: &StatusIcon) -> Element {
    let colors = ui.theme.colors;
    let is_low = matches!(icon, Icon::Battery { level: ..=LOW_BATTERY, charging: false, .. });
    let size = if let Icon::Named(_) = icon { 16.0 } else { 19.0 };
    let picture = ui.icon(icon.clone(), size, if is_low { colors.error } else { colors.text });
    let badge = |scale| {
        Some(container(ui.label(badge.as_ref()?).scale(scale).strong()).max_width(48).into())
    };
    let parts = match icon {
        Icon::Signal { .. } => [badge(0.7), Some(picture)],
        _ => [Some(picture), badge(0.87)],
    };
    Row::with_children(parts.into_iter().flatten()).align_y(Alignment::Center).into()
}
