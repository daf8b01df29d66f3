//! The notifications' icons in the status bar.

use sysui_toolkit::{Alignment, Element, Ui, kit::nothing, widget::Row};

use crate::{Notification, NotificationsModel};

const WIDTH_PER_ICON: f32 = 110.0;

/// One icon for each channel that has something worth a look, and a dot for those that do not fit.
pub(super) fn channel_icons(ui: &Ui, model: &NotificationsModel) -> Element {
    let room = ((ui.size.width / WIDTH_PER_ICON) as usize).clamp(1, 8);
    let firsts = first_of_each_channel(model, room + 1);
    if firsts.is_empty() {
        return nothing();
    }
    let icon = |icon| ui.icon(icon, ui.theme.text_size + 1.0, ui.theme.colors.text);
    let icons =
        firsts.iter().take(room).map(|first| ui.named(&first.app, icon(first.icon.clone())));
    Row::with_children(icons.chain((firsts.len() > room).then(|| icon("dot".into()))))
        .spacing(5)
        .align_y(Alignment::Center)
        .into()
}

fn first_of_each_channel(model: &NotificationsModel, most: usize) -> Vec<&Notification> {
    let mut firsts = Vec::<&Notification>::new();
    for listed in model.notifications.iter().filter(|listed| listed.is_prominent()) {
        if firsts.len() < most && firsts.iter().all(|first| first.channel != listed.content.channel)
        {
            firsts.push(&listed.content);
        }
    }
    firsts
}
