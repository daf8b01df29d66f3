//! The row of status icons, wherever it appears.

use sysui_platform::DataActivity;
use sysui_resources::Icon;
use sysui_toolkit::{
    Alignment, Element, Ui,
    widget::{Row, container},
};

use crate::{Location, StatusBarModel, StatusIcon};

const LOW_BATTERY: u8 = 15;
const MOST: usize = 16;

/// Where there is no room for all, the first ones give way, so that the battery stays.
pub(super) fn status_icons(ui: &Ui, model: &StatusBarModel, location: Location) -> Element {
    let icons = model.icons_at(location);
    let from = |first: usize| {
        let shown =
            icons[first..].iter().map(|icon| ui.named(&icon.description, status_icon(ui, icon)));
        Row::with_children(shown).spacing(5).align_y(Alignment::Center).into()
    };
    let choices = (icons.len().saturating_sub(MOST)..=icons.len()).map(from);
    container(ui.first_narrow_enough(choices)).max_width(ui.size.width * 0.55).into()
}

fn status_icon(ui: &Ui, StatusIcon { icon, badge, activity, .. }: &StatusIcon) -> Element {
    let colors = ui.theme.colors;
    let is_low = matches!(icon, Icon::Battery { level: ..=LOW_BATTERY, charging: false, .. });
    let size = ui.theme.text_size + if let Icon::Named(_) = icon { 1.0 } else { 4.0 };
    let picture = ui.icon(icon.clone(), size, if is_low { colors.error } else { colors.text });
    let badge = |scale| {
        Some(
            container(ui.label(badge.as_ref()?).scale(scale).strong())
                .max_width(3.2 * ui.theme.text_size)
                .into(),
        )
    };
    let arrows = activity.map(|activity| {
        let name = match activity {
            DataActivity::In => "move-down",
            DataActivity::Out => "move-up",
            _ => "arrow-down-up",
        };
        ui.icon(name, 0.8 * ui.theme.text_size, colors.text)
    });
    let parts = match icon {
        Icon::Signal { .. } => [arrows, badge(0.7), Some(picture)],
        _ => [arrows, Some(picture), badge(0.87)],
    };
    ui.unlisted(Row::with_children(parts.into_iter().flatten()).align_y(Alignment::Center))
}
