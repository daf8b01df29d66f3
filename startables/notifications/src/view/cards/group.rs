//! The one card that stands for a channel's many notifications.

use sysui_core::Publish;
use sysui_toolkit::{
    Action, Alignment, Color, Directions, Drag, Element, Interaction,
    Length::Fill,
    Ui,
    kit::card,
    widget::{Column, container, row},
};

use super::{Cards, Form, compact_height, face::badge};
use crate::ListedNotification;

/// Tells a group that is swiped from its first member.
const GROUP_KEY: u64 = 1 << 32;

/// One card of a list.
pub enum Row<'a> {
    Single(&'a ListedNotification),
    /// It has at least one member. Those of an open one follow it.
    Group {
        members: Vec<&'a ListedNotification>,
        is_open: bool,
    },
}

impl<'a> Row<'a> {
    /// A group stands where its first member would.
    pub fn all(all: &'a [ListedNotification], opened_group: Option<&str>) -> Vec<Self> {
        let mut rows = Vec::new();
        for listed in all {
            let channel = &*listed.content.channel;
            let siblings =
                || all.iter().filter(|other| other.grouped && other.content.channel == channel);
            if !listed.grouped {
                rows.push(Self::Single(listed));
            } else if siblings().next().is_some_and(|first| first.id == listed.id) {
                let is_open = opened_group == Some(channel);
                rows.push(Self::Group { members: siblings().collect(), is_open });
                rows.extend(siblings().filter(|_| is_open).map(Self::Single));
            }
        }
        rows
    }
}

impl Cards {
    /// On a locked device, a group looks and acts like its newest member.
    pub fn locked_row(&self, ui: &Ui, row: &Row) -> Element {
        let listed = match row {
            Row::Single(listed) => listed,
            Row::Group { members, .. } => &members[0],
        };
        self.card(ui, listed, Form::while_locked(listed))
    }

    /// A tap opens or folds it, and a swipe dismisses all of it.
    pub fn group(&self, ui: &Ui, members: &[&ListedNotification], is_open: bool) -> Element {
        let colors = ui.theme.colors;
        let newest = &members[0].content;
        let count = ui.text.format("notifications-count", [("count", members.len().into())]);
        let title = format!("{} · {count}", newest.app);
        let glimpse = |listed: &&ListedNotification| {
            let words = format!("{}  {}", listed.content.summary, listed.content.body);
            ui.label(words).muted().abridged().into()
        };
        let glimpses = members.iter().take(if is_open { 0 } else { 2 }).map(glimpse);
        let text = Column::new().push(ui.label(&title).strong().abridged()).extend(glimpses);
        let arrow = if is_open { "chevron-up" } else { "chevron-down" };
        let arrow =
            container(ui.icon(arrow, ui.theme.icon_size(), colors.text)).center(ui.theme.target);
        let face = row![badge(ui, members[0]), text.width(Fill), arrow]
            .spacing(12)
            .align_y(Alignment::Center);
        let fill = if is_open { colors.surface.scale_alpha(0.45) } else { colors.surface };
        let face =
            card(face, fill, ui.theme.radius).center_y(compact_height(&ui.theme)).padding([0, 12]);

        let key = GROUP_KEY + u64::from(members[0].id);
        let opened_group = self.opened_group.clone();
        let next = (!is_open).then(|| newest.channel.clone());
        let ids: Vec<_> = members.iter().map(|listed| listed.id).collect();
        let cards = self.clone();
        let swipe = move |drag: Drag| {
            if cards.swiped.follow(key, drag) {
                ids.iter().for_each(|&id| drop(cards.notifier.dismiss(id)));
            }
            Action::none()
        };
        ui.touchable(self.swiped.moved(ui, key, face.into()))
            .label(title)
            .switch(is_open)
            .highlight(Color::TRANSPARENT, ui.theme.radius)
            .on_tap(async move { _ = opened_group.publish(next) })
            .on_swipe(Directions::HORIZONTAL, Interaction::NotificationDismiss, swipe)
            .into()
    }
}
