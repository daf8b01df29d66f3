//! The notification that pops up over the app.

use std::sync::Arc;

use sysui_core::Changes;
use sysui_toolkit::{
    Action, Directions, Drag, DragPhase, Element,
    Length::Fill,
    Themes, Ui, Window,
    kit::{floating_sheet, floating_window, nothing},
    widget::container,
};
use sysui_window_manager::{Gravity, WindowParams, WindowType};

use super::cards::{Cards, Form, compact_height, heads_up_height};
use crate::{ListedNotification, Notification};

/// As a multiple of the size of the text.
const WIDTH: f32 = 32.0;

pub(super) struct HeadsUp {
    pub cards: Cards,
    pub theme: Arc<Themes>,
}

impl HeadsUp {
    fn shown(&self, changes: &Changes) -> Option<ListedNotification> {
        let model = self.cards.model(changes);
        model.notifications.into_iter().find(|listed| Some(listed.id) == model.heads_up)
    }
}

impl Window for HeadsUp {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let shown = self.shown(changes);
        let has_buttons = shown.iter().flat_map(ListedNotification::buttons).next().is_some();
        let theme = self.theme.get(true, changes);
        let top = shown
            .as_ref()
            .map_or(compact_height(&theme), |listed| heads_up_height(&theme, &listed.content));
        let height = top + 4.0 + if has_buttons { theme.target } else { 0.0 };
        let size = ((WIDTH * theme.text_size) as i32, height as i32);
        let window = floating_window(name, WindowType::STATUS_BAR_SUB_PANEL, size, Gravity::Top);
        Some(window.visible(shown.is_some()))
    }

    fn view(&self, ui: &Ui) -> Element {
        let Some(listed) = self.shown(ui.changes()) else { return nothing() };
        let face = container(self.cards.face(ui, &listed, Form::HeadsUp)).center(Fill);
        let Notification { app, summary, body, .. } = &*listed.content;
        let news = format!("{app}: {summary}. {body}");
        let face =
            ui.announcing(news.trim_end(), floating_sheet(ui, face, ui.theme.colors.surface));
        let notifier = self.cards.notifier.clone();
        let put_away = move |drag: Drag| {
            if drag.phase == DragPhase::End {
                notifier.hide_heads_up();
            }
            Action::none()
        };
        self.cards
            .touchable(ui, &listed, Form::HeadsUp, face)
            .on_drag(Directions::UP, put_away)
            .into()
    }
}
