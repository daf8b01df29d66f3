//! The lock screen: other features' views, on a sheet that a swipe lifts.

use std::{sync::Arc, time::Duration};

use sysui_core::{Injector, Publish, SysUi};
use sysui_toolkit::{
    Action, Alignment, Directions, Drag, DragPhase, Element, Interaction, Key,
    Length::Fill,
    Rectangle, Ui, Vector, View, Views,
    kit::{button, card, safe_area, strip_height},
    slot::{self, PullDown},
    widget::{Column, Row, column, container, row, space},
};
use tokio::{
    sync::watch,
    time::{Instant, sleep_until},
};

use super::bouncer::TypedPin;
use crate::Keyguard;

/// How far up a swipe must go, or be about to go, to unlock.
const UNLOCK_TRAVEL: f32 = 100.0;
const ADVICE_SHOWN: Duration = Duration::from_secs(5);

pub(super) struct LockScreen {
    keyguard: Arc<dyn Keyguard>,
    pin: Arc<TypedPin>,
    pull_down: Arc<dyn PullDown>,
    status: Views<slot::LockScreenStatus>,
    clock: Views<slot::LockScreenClock>,
    body: Views<slot::LockScreenBody>,
    shortcuts: Views<slot::LockScreenShortcut>,
    /// How far a finger has lifted the content.
    lift: watch::Sender<f32>,
    /// When a swipe last failed to unlock.
    missed_at: watch::Sender<Option<Instant>>,
}

impl View<slot::Overlay> for LockScreen {
    fn view(&self, ui: &Ui) -> Element {
        let lift = ui.read(&self.lift.subscribe()).round();
        let content =
            ui.place(self.content(ui), Rectangle::with_size(ui.size) - Vector::new(0.0, lift));
        let screen = ui
            .touchable(card(content, ui.theme.colors.background, 0.0))
            .on_swipe(Directions::UP, Interaction::Unlock, self.swipe_handler())
            .on_drag(Directions::HORIZONTAL, self.miss_handler())
            .on_key(self.key_handler());
        self.pull_down.attach(ui, screen).into()
    }
}

impl LockScreen {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            keyguard: inject.get(),
            pin: inject.get(),
            pull_down: inject.get(),
            status: Views::new(inject),
            clock: Views::new(inject),
            body: Views::new(inject),
            shortcuts: Views::new(inject),
            lift: watch::Sender::default(),
            missed_at: watch::Sender::default(),
        }
    }

    fn content(&self, ui: &Ui) -> Element {
        let status = Row::from_vec(self.status.draw(ui)).width(Fill).height(strip_height(ui));
        let status = self.pull_down.attach_with_keys(ui, ui.touchable(status));
        let clock = container(Column::with_children(self.clock.draw(ui)))
            .padding([(ui.size.height - 300.0).clamp(0.0, ui.size.height / 4.0) / 4.0, 0.0])
            .center_x(Fill);
        let body = container(Column::with_children(self.body.draw(ui)).max_width(560))
            .center_x(Fill)
            .height(Fill);
        let footer = self.advice(ui).unwrap_or_else(|| self.footer(ui));
        let footer = container(footer).padding([ui.gap(3.0).min(ui.size.height / 32.0), 0.0]);
        let page = column![clock, body, footer].padding([0.0, ui.gap(2.5)]);
        column![status, container(page).padding(safe_area(ui).top(0))].into()
    }

    /// The hint, with half of the shortcuts on each side, or over them where that leaves it no room.
    fn footer(&self, ui: &Ui) -> Element {
        let mut shortcuts = self.shortcuts.draw(ui);
        let side = shortcuts.len().div_ceil(2) as f32 * (ui.theme.target + ui.gap(1.0));
        let right = Row::from_vec(shortcuts.split_off(shortcuts.len() / 2)).spacing(ui.gap(1.0));
        let left = container(Row::from_vec(shortcuts).spacing(ui.gap(1.0))).width(side);
        let right = container(right).align_right(side);
        let hint = container(self.hint(ui)).center_x(Fill);
        if ui.size.width - ui.gap(5.0) - 2.0 * side >= 8.0 * ui.theme.text_size {
            row![left, hint, right].align_y(Alignment::End).into()
        } else {
            column![hint, row![left, space().width(Fill), right]].spacing(ui.gap(1.0)).into()
        }
    }

    /// For keys and screen readers, it is the button that unlocks.
    fn hint(&self, ui: &Ui) -> Element {
        let icon = if ui.read(&self.keyguard.model()).secure { "lock" } else { "chevrons-up" };
        let words = ui.message("keyguard-swipe").muted().lines(2).centered().fitted();
        let hint = column![ui.icon(icon, 24.0, ui.theme.colors.text), words]
            .spacing(ui.gap(1.0))
            .padding(ui.gap(1.0))
            .align_x(Alignment::Center);
        ui.focus_area(
            ui.touchable(hint).label(ui.text.text("keyguard-unlock")).on_activate(self.dismiss()),
        )
    }

    /// For a while after a swipe has failed: how to do better, and a way in that needs no swipe.
    fn advice(&self, ui: &Ui) -> Option<Element> {
        let until = ui.read(&self.missed_at.subscribe())? + ADVICE_SHOWN;
        if until <= Instant::now() {
            return None;
        }
        ui.changes().also(async move { sleep_until(until).await });
        let unlock = button(ui, &ui.text.text("keyguard-unlock"), true).on_tap(self.dismiss());
        let advice =
            column![ui.message("keyguard-swipe-hint").lines(3).centered().fitted(), unlock];
        let advice = advice.spacing(ui.gap(1.5)).align_x(Alignment::Center);
        Some(container(advice).center_x(Fill).into())
    }

    fn dismiss(&self) -> Action {
        let keyguard = self.keyguard.clone();
        let missed_at = self.missed_at.clone();
        Action::from(async move {
            missed_at.publish(None);
            keyguard.dismiss();
        })
    }

    fn swipe_handler(&self) -> impl Fn(Drag) -> Action + use<> {
        let lift = self.lift.clone();
        let dismiss = self.dismiss();
        let miss = self.miss_handler();
        move |drag| {
            let is_moving = drag.phase == DragPhase::Move;
            lift.publish(if is_moving { (-drag.travel.y / 2.0).max(0.0) } else { 0.0 });
            let reach = -drag.travel.y - drag.velocity.y * 0.1;
            let is_far_enough = drag.phase == DragPhase::End && reach > UNLOCK_TRAVEL;
            if is_far_enough { dismiss.clone() } else { miss(drag) }
        }
    }

    fn miss_handler(&self) -> impl Fn(Drag) -> Action + use<> {
        let missed_at = self.missed_at.clone();
        move |drag| {
            if drag.phase != DragPhase::Move {
                missed_at.publish(Some(Instant::now()));
            }
            Action::none()
        }
    }

    /// A digit brings the pad up, and is the first of the PIN.
    fn key_handler(&self) -> impl Fn(Key) -> Option<Action> + use<> {
        let keyguard = self.keyguard.clone();
        let pin = self.pin.clone();
        let dismiss = self.dismiss();
        move |key| {
            let model = keyguard.model().borrow().clone();
            match key {
                Key::Enter | Key::Up | Key::Character(' ') => Some(dismiss.clone()),
                Key::Character('0'..='9') if model.secure => {
                    keyguard.dismiss();
                    pin.current(&model).key(key, &Action::none())
                }
                _ => None,
            }
        }
    }
}
