//! The PIN pad.

use std::{sync::Arc, time::Duration};

use shaku::Component;
use sysui_core::binding;
use sysui_toolkit::{
    Action, Alignment, Element, Key, Label,
    Length::Fill,
    Ui, View,
    kit::{Secret, TARGET, button, card},
    slot,
    widget::{column, container, row},
};

use crate::{Keyguard, KeyguardModel, Rejection};

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
pub(super) struct Bouncer {
    #[shaku(inject)]
    keyguard: Arc<dyn Keyguard>,
    #[shaku(inject)]
    pin: Arc<TypedPin>,
}

/// What has been typed. The lock screen shares it, because a PIN may be begun before the pad is up.
#[derive(Default)]
pub(super) struct TypedPin(Secret);

binding!(TypedPin = |_| TypedPin::default(), in SysUi);

impl TypedPin {
    /// It is forgotten each time the pad goes.
    pub fn current(&self, model: &KeyguardModel) -> Secret {
        self.0.answering(model.closings)
    }
}

impl View<slot::Overlay> for Bouncer {
    fn view(&self, ui: &Ui) -> Element {
        let model = ui.read(&self.keyguard.model());
        let pin = self.pin.current(&model);
        let submit = self.submit();
        let cancel = self.cancel();
        ui.touchable(card(self.content(ui, &model), ui.theme.colors.background, 0.0).center(Fill))
            .secret()
            .on_key(move |key| match key {
                Key::Escape => Some(cancel.clone()),
                _ => pin.key(key, true, &submit),
            })
            .into()
    }
}

impl Bouncer {
    fn content(&self, ui: &Ui, model: &KeyguardModel) -> Element {
        let prompt = prompt(ui, model).scale(1.2).lines(2).centered();
        let heading = column![purpose(ui, model), prompt, self.pin.0.dots(ui)]
            .spacing(ui.gap(2.0))
            .align_x(Alignment::Center)
            .width(300);
        let back = button(ui, &ui.text.text("cancel"), false).on_tap(self.cancel());
        if ui.size.width > ui.size.height {
            let beside = column![heading, back].spacing(ui.gap(3.0)).align_x(Alignment::Center);
            row![beside, self.pad(ui, ui.size.height)]
                .spacing(ui.gap(5.0))
                .align_y(Alignment::Center)
                .into()
        } else {
            column![heading, self.pad(ui, ui.size.height - 260.0), back]
                .spacing(ui.gap(3.0))
                .align_x(Alignment::Center)
                .into()
        }
    }

    fn pad(&self, ui: &Ui, height: f32) -> Element {
        self.pin.0.digit_pad(ui, (height / 5.0).clamp(TARGET, 76.0).round(), &self.submit())
    }

    fn submit(&self) -> Action {
        let keyguard = self.keyguard.clone();
        let pin = self.pin.0.clone();
        // The model says what was wrong with a try.
        Action::from(async move { _ = keyguard.enter_pin(&pin.take()).await })
    }

    fn cancel(&self) -> Action {
        let keyguard = self.keyguard.clone();
        Action::from(async move { keyguard.cancel() })
    }
}

/// What the unlock will do, or else a padlock. Its height is fixed, so that no key moves when an action lapses.
fn purpose(ui: &Ui, model: &KeyguardModel) -> Element {
    let content = match &model.after_unlock {
        Some(sentence) => {
            ui.label(sentence).color(ui.theme.colors.accent).lines(2).centered().into()
        }
        None => ui.icon("lock", 28.0, ui.theme.colors.text),
    };
    container(content).align_bottom((ui.theme.text_size * 2.8).round()).into()
}

fn prompt(ui: &Ui, model: &KeyguardModel) -> Label {
    let problem = match (model.wait(), model.rejection) {
        (Some(wait), _) => countdown(ui, wait),
        (None, Some(Rejection::Unreadable)) => ui.text.text("keyguard-unreadable"),
        (None, Some(_)) => ui.text.text("keyguard-wrong-pin"),
        (None, None) => return ui.message("keyguard-enter-pin"),
    };
    ui.label(problem).color(ui.theme.colors.error)
}

/// It has the view built again at the next whole second.
fn countdown(ui: &Ui, wait: Duration) -> String {
    ui.changes().also(tokio::time::sleep(Duration::new(0, wait.subsec_nanos().max(1))));
    ui.text.format("keyguard-wait", [("seconds", (wait.as_secs_f32().ceil() as u32).into())])
}
