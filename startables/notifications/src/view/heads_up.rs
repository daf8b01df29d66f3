//! The notification that pops up over the app.

use sysui_core::Changes;
use sysui_toolkit::{
    Action, Directions, Drag, DragPhase, Element,
    Length::Fill,
    Ui, Window,
    kit::{TARGET, floating_sheet, floating_window, nothing},
    widget::container,
};
use sysui_window_manager::{Gravity, WindowParams, WindowType};

use super::cards::{Cards, Form};
use crate::ListedNotification;

const WIDTH: i32 = 480;
const HEIGHT: i32 = 88;

pub(super) struct HeadsUp(pub Cards);

impl HeadsUp {
    fn shown(&self, changes: &Changes) -> Option<ListedNotification> {
        let model = self.0.model(changes);
        model.notifications.into_iter().find(|listed| Some(listed.id) == model.heads_up)
    }
}

impl Window for HeadsUp {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let shown = self.shown(changes);
        let has_buttons = shown.iter().flat_map(ListedNotification::buttons).next().is_some();
        let size = (WIDTH, HEIGHT + if has_buttons { TARGET as i32 } else { 0 });
        let window = floating_window(name, WindowType::STATUS_BAR_SUB_PANEL, size, Gravity::Top);
        Some(window.visible(shown.is_some()))
    }

    fn view(&self, ui: &Ui) -> Element {
        let Some(listed) = self.shown(ui.changes()) else { return nothing() };
        // A window's size cannot follow the theme, so here the text follows the window.
        let mut ui = ui.clone();
        ui.theme.text_size = ui.theme.text_size.min(16.0);
        let face = container(self.0.face(&ui, &listed, Form::HeadsUp)).center(Fill);
        let face = floating_sheet(&ui, face, ui.theme.colors.surface);
        let notifier = self.0.notifier.clone();
        let put_away = move |drag: Drag| {
            if drag.phase == DragPhase::End {
                notifier.hide_heads_up();
            }
            Action::none()
        };
        self.0.touchable(&ui, &listed, Form::HeadsUp, face).on_drag(Directions::UP, put_away).into()
    }
}
