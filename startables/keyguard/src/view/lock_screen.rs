//! The lock screen: other features' views, on a sheet that a swipe lifts.

use std::sync::Arc;

use sysui_core::{Injector, Publish, SysUi};
use sysui_falsing::Interaction;
use sysui_toolkit::{
    Action, Alignment, Directions, Drag, DragPhase, Element, Key,
    Length::Fill,
    Rectangle, Touches, Ui, Vector, View, Views,
    kit::card,
    slot::{self, PullDown},
    widget::{Column, Row, column, container, row},
};
use tokio::sync::watch;

use crate::Keyguard;

/// How far up a swipe must go, or be about to go, to unlock.
const UNLOCK_TRAVEL: f32 = 100.0;

pub(super) struct LockScreen {
    keyguard: Arc<dyn Keyguard>,
    touches: Arc<Touches>,
    pull_down: Arc<dyn PullDown>,
    status: Views<slot::LockScreenStatus>,
    clock: Views<slot::LockScreenClock>,
    body: Views<slot::LockScreenBody>,
    shortcuts: Views<slot::LockScreenShortcut>,
    /// How far a finger has lifted the content.
    lift: watch::Sender<f32>,
}

impl View<slot::Overlay> for LockScreen {
    fn view(&self, ui: &Ui) -> Element {
        let lift = ui.read(&self.lift.subscribe()).round();
        let content =
            ui.place(self.content(ui), Rectangle::with_size(ui.size) - Vector::new(0.0, lift));
        let keyguard = self.keyguard.clone();
        let dismiss = Action::from(async move { keyguard.dismiss() });
        let is_like_a_swipe = |key| matches!(key, Key::Enter | Key::Up | Key::Character(' '));
        let screen = ui
            .touchable(card(content, ui.theme.colors.background, 0.0))
            .on_drag(Directions::UP, self.swipe_handler())
            .on_key(move |key| is_like_a_swipe(key).then(|| dismiss.clone()));
        self.pull_down.attach(ui, screen).into()
    }
}

impl LockScreen {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            keyguard: inject.get(),
            touches: inject.get(),
            pull_down: inject.get(),
            status: Views::new(inject),
            clock: Views::new(inject),
            body: Views::new(inject),
            shortcuts: Views::new(inject),
            lift: watch::Sender::default(),
        }
    }

    fn content(&self, ui: &Ui) -> Element {
        let status = Row::from_vec(self.status.draw(ui)).width(Fill).height(32);
        let clock = container(Column::with_children(self.clock.draw(ui)))
            .padding([ui.size.height / 16.0, 0.0])
            .center_x(Fill);
        let body = container(Column::with_children(self.body.draw(ui)).max_width(560))
            .center_x(Fill)
            .height(Fill);
        column![status, clock, body, self.footer(ui)].padding([0.0, ui.gap(2.5)]).into()
    }

    /// The hint, with half of the shortcuts on each side.
    fn footer(&self, ui: &Ui) -> Element {
        let mut shortcuts = self.shortcuts.draw(ui);
        let right = Row::from_vec(shortcuts.split_off(shortcuts.len() / 2)).spacing(ui.gap(1.0));
        let left = Row::from_vec(shortcuts).spacing(ui.gap(1.0)).width(Fill);
        let footer = row![left, self.hint(ui), container(right).align_right(Fill)];
        container(footer.align_y(Alignment::End)).padding([ui.gap(3.0), 0.0]).into()
    }

    fn hint(&self, ui: &Ui) -> Element {
        let icon = if ui.read(&self.keyguard.model()).secure { "lock" } else { "chevrons-up" };
        column![ui.icon(icon, 24.0, ui.theme.colors.text), ui.message("keyguard-swipe").muted()]
            .spacing(ui.gap(1.0))
            .align_x(Alignment::Center)
            .into()
    }

    fn swipe_handler(&self) -> impl Fn(Drag) -> Action + use<> {
        let keyguard = self.keyguard.clone();
        let touches = self.touches.clone();
        let lift = self.lift.clone();
        move |drag| {
            let is_moving = drag.phase == DragPhase::Move;
            lift.publish(if is_moving { (-drag.travel.y / 2.0).max(0.0) } else { 0.0 });
            let reach = -drag.travel.y - drag.velocity.y * 0.1;
            if touches.judge(drag, Interaction::Unlock).phase == DragPhase::End
                && reach > UNLOCK_TRAVEL
            {
                keyguard.dismiss();
            }
            Action::none()
        }
    }
}
