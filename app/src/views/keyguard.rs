//! The lock screen, its PIN pad, and the windows that go with them.

use std::{sync::Arc, time::Duration};

use shaku::Component;
use sysui_core::{Binder, Changes, Injector, Publish, SysUi};
use sysui_falsing::{FalsingManager, Interaction};
use sysui_keyguard::{BOUNCER_VIEW, KEYGUARD_VIEW, Keyguard, KeyguardModel, Rejection};
use sysui_status_bar::{Location, StatusBar, StatusBarModel};
use sysui_window_manager::{Gravity, Placement, WindowParams, WindowType};
use tokio::sync::watch;

use super::{
    Action, Alignment, Color, Directions, DragPhase, Element, Key,
    Length::Fill,
    Outputs, Rectangle, Ui, Vector, View, Views, Window, each,
    kit::{Secret, TARGET, button, card, placeholder},
    shade::Pull,
    slot,
    status_icons::status_icons,
    views,
    widget::{Column, Row, column, container, row},
};

/// How far up a swipe must go, or be about to go, to unlock.
const UNLOCK_TRAVEL: f32 = 100.0;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute_with::<dyn View<slot::Overlay>>(KEYGUARD_VIEW, |inject| {
        Arc::new(LockScreen::new(inject))
    });
    binder.contribute::<Bouncer>(BOUNCER_VIEW);
    binder.contribute::<Cover>("keyguard-cover");
    binder.contribute::<TapAgain>("tap-again");
}

struct LockScreen {
    keyguard: Arc<dyn Keyguard>,
    falsing: Arc<dyn FalsingManager>,
    status_bar: Option<Arc<dyn StatusBar>>,
    pull: Pull,
    body: Views<slot::LockScreenBody>,
    shortcuts: Views<slot::LockScreenShortcut>,
    /// How far a finger has lifted the content.
    lift: watch::Sender<f32>,
}

impl LockScreen {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            keyguard: inject.get(),
            falsing: inject.get(),
            status_bar: inject.optional(),
            pull: Pull::new(inject),
            body: views(inject),
            shortcuts: views(inject),
            lift: watch::Sender::default(),
        }
    }

    fn content(&self, ui: &Ui) -> Element {
        let status = self
            .status_bar
            .as_ref()
            .map_or_else(StatusBarModel::default, |bar| ui.read(&bar.model()));
        let top = row![
            container(ui.label(&status.carrier).muted()).width(Fill),
            status_icons(ui, &status, Location::LockScreen)
        ];
        let clock = ui
            .label(&status.clock)
            .scale((ui.size.height / 135.0).clamp(3.0, 7.0))
            .color(ui.theme.colors.accent);
        let time = column![clock, ui.label(&status.date).scale(1.25)].align_x(Alignment::Center);
        let time = container(time).padding([ui.size.height / 16.0, 0.0]).center_x(Fill);
        let body = container(Column::with_children(each(&self.body, ui)).max_width(560))
            .center_x(Fill)
            .height(Fill);

        let icon = if ui.read(&self.keyguard.model()).secure { "lock" } else { "chevrons-up" };
        let hint = column![
            ui.icon(icon, 24.0, ui.theme.colors.text),
            ui.message("keyguard-swipe").muted()
        ];
        let mut shortcuts: Vec<_> = each(&self.shortcuts, ui).collect();
        let right = Row::from_vec(shortcuts.split_off(shortcuts.len() / 2)).spacing(ui.gap(1.0));
        let left = Row::from_vec(shortcuts).spacing(ui.gap(1.0)).width(Fill);
        let bottom = row![
            left,
            hint.spacing(ui.gap(1.0)).align_x(Alignment::Center),
            container(right).align_right(Fill)
        ];
        let bottom = container(bottom.align_y(Alignment::End)).padding([ui.gap(3.0), 0.0]);
        column![top.height(32).align_y(Alignment::Center), time, body, bottom]
            .padding([0.0, ui.gap(2.5)])
            .into()
    }
}

impl View<slot::Overlay> for LockScreen {
    fn view(&self, ui: &Ui) -> Element {
        let lifted = Rectangle::with_size(ui.size)
            - Vector::new(0.0, ui.read(&self.lift.subscribe()).round());
        let screen = card(ui.place(self.content(ui), lifted), ui.theme.colors.background, 0.0);
        let (keyguard, falsing, lift) =
            (self.keyguard.clone(), self.falsing.clone(), self.lift.clone());
        let screen = ui.touchable(screen).on_drag(Directions::UP, move |drag| {
            lift.publish(if drag.phase == DragPhase::Move {
                (-drag.travel.y / 2.0).max(0.0)
            } else {
                0.0
            });
            let reach = -drag.travel.y - drag.velocity.y * 0.1;
            if drag.phase == DragPhase::End
                && !falsing.is_false_touch(Interaction::Unlock)
                && reach > UNLOCK_TRAVEL
            {
                keyguard.dismiss();
            }
            Action::none()
        });
        let keyguard = self.keyguard.clone();
        let screen = screen.on_key(move |key| {
            let keyguard = keyguard.clone();
            matches!(key, Key::Enter | Key::Up | Key::Character(' '))
                .then(|| Action::from(async move { keyguard.dismiss() }))
        });
        self.pull.on(ui, screen).into()
    }
}

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
struct Bouncer {
    #[shaku(inject)]
    keyguard: Arc<dyn Keyguard>,
    #[shaku(inject)]
    falsing: Arc<dyn FalsingManager>,
    #[shaku(force_default)]
    pin: Secret,
}

impl View<slot::Overlay> for Bouncer {
    fn view(&self, ui: &Ui) -> Element {
        let model = ui.read(&self.keyguard.model());
        self.pin.answering(model.closings);
        let (keyguard, pin) = (self.keyguard.clone(), self.pin.clone());
        let submit = Action::from(async move {
            // The model says what was wrong with a try. An empty one is not counted.
            if let Some(pin) = Some(pin.take()).filter(|pin| !pin.is_empty()) {
                keyguard.enter_pin(&pin).await.ok();
            }
        });
        let keyguard = self.keyguard.clone();
        let cancel = Action::from(async move { keyguard.cancel() });

        let (message, color) = prompt(ui, &model);
        let heading = column![
            ui.icon("lock", 28.0, ui.theme.colors.text),
            ui.label(message).scale(1.2).color(color).lines(2).centered(),
            self.pin.dots(ui)
        ];
        let heading = heading.spacing(ui.gap(2.0)).align_x(Alignment::Center).width(300);
        let back = button(ui, &ui.text.text("cancel"), false).on_tap(cancel.clone());
        let pad = |height: f32| {
            self.pin.digit_pad(ui, (height / 5.0).clamp(TARGET, 76.0).round(), &submit)
        };
        let content: Element = if ui.size.width > ui.size.height {
            let beside = column![heading, back].spacing(ui.gap(3.0)).align_x(Alignment::Center);
            row![beside, pad(ui.size.height)].spacing(ui.gap(5.0)).align_y(Alignment::Center).into()
        } else {
            column![heading, pad(ui.size.height - 260.0), back]
                .spacing(ui.gap(3.0))
                .align_x(Alignment::Center)
                .into()
        };
        let (falsing, pin) = (self.falsing.clone(), self.pin.clone());
        ui.touchable(card(content, ui.theme.colors.background, 0.0).center(Fill))
            .on_down(async move { falsing.avoid_gesture() })
            .on_key(move |key| {
                if key == Key::Escape { Some(cancel.clone()) } else { pin.key(key, true, &submit) }
            })
            .into()
    }
}

fn prompt(ui: &Ui, model: &KeyguardModel) -> (String, Color) {
    let colors = ui.theme.colors;
    if let Some(wait) = model.wait() {
        ui.changes().also(tokio::time::sleep(Duration::new(0, wait.subsec_nanos().max(1))));
        return (
            ui.text
                .format("keyguard-wait", [("seconds", (wait.as_secs_f32().ceil() as u32).into())]),
            colors.error,
        );
    }
    match model.rejection {
        None => (ui.text.text("keyguard-enter-pin"), colors.text),
        Some(Rejection::Unreadable) => (ui.text.text("keyguard-unreadable"), colors.error),
        Some(_) => (ui.text.text("keyguard-wrong-pin"), colors.error),
    }
}

/// Hides the apps on every output but the main one.
#[derive(Component)]
#[shaku(interface = Window)]
struct Cover {
    #[shaku(inject)]
    keyguard: Arc<dyn Keyguard>,
}

impl Window for Cover {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let window = WindowParams::new(name, WindowType::KEYGUARD_DIALOG).system().focusable(false);
        Some(window.visible(changes.read(&self.keyguard.state()).locked))
    }

    fn view(&self, ui: &Ui) -> Element {
        card(
            placeholder(ui, "lock", &ui.text.text("keyguard-locked"), None),
            ui.theme.colors.background,
            0.0,
        )
        .into()
    }

    fn outputs(&self) -> Outputs {
        Outputs::Others
    }
}

#[derive(Component)]
#[shaku(interface = Window)]
struct TapAgain {
    #[shaku(inject)]
    keyguard: Arc<dyn Keyguard>,
}

impl Window for TapAgain {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let placement = Placement::Floating { width: 280, height: 160, gravity: Gravity::Bottom };
        let window =
            WindowParams::new(name, WindowType::SYSTEM_OVERLAY).system().placement(placement);
        Some(window.visible(changes.read(&self.keyguard.model()).tap_again))
    }

    fn view(&self, ui: &Ui) -> Element {
        container(button(ui, &ui.text.text("keyguard-tap-again"), true)).center_x(Fill).into()
    }
}
