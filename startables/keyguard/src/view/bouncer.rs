//! The PIN pad.

use std::{sync::Arc, time::Duration};

use shaku::Component;
use sysui_core::binding;
use sysui_toolkit::{
    Action, Alignment, Element, Key, Label,
    Length::Fill,
    Scroll, Size, Ui, View,
    kit::{PinPage, Secret, button, card, safe_area, safe_size},
    slot,
    widget::{Column, container},
};

use crate::{Keyguard, KeyguardModel, Rejection};

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
pub(super) struct Bouncer {
    #[shaku(inject)]
    keyguard: Arc<dyn Keyguard>,
    #[shaku(inject)]
    pin: Arc<TypedPin>,
    #[shaku(force_default)]
    scroll: Scroll,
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
        ui.touchable(
            card(self.content(ui, &model), ui.theme.colors.background, 0.0)
                .padding(safe_area(ui))
                .center(Fill),
        )
        .secret()
        .on_key(move |key| match key {
            Key::Escape => Some(cancel.clone()),
            _ => pin.key(key, &submit),
        })
        .into()
    }
}

impl Bouncer {
    fn content(&self, ui: &Ui, model: &KeyguardModel) -> Element {
        let heading = |is_roomy| {
            let purpose = (is_roomy || model.after_unlock.is_some()).then(|| purpose(ui, model));
            let prompt = prompt(ui, model)
                .scale(if is_roomy { 1.2 } else { 1.0 })
                .lines(3)
                .centered()
                .fitted();
            Column::with_children(purpose)
                .push(prompt)
                .push(self.pin.0.dots(ui))
                .spacing(if is_roomy { ui.gap(2.0) } else { 0.0 })
                .align_x(Alignment::Center)
                .max_width(20.0 * ui.theme.text_size)
                .into()
        };
        let cancel = || button(ui, &ui.text.text("cancel"), false).on_tap(self.cancel()).into();
        let room = safe_size(ui) - Size::new(ui.gap(2.0), ui.gap(2.0));
        let page = PinPage { room, largest_key: 76.0, gap: ui.gap(3.0), submit: self.submit() };
        container(page.view(ui, &self.pin.0, &self.scroll, heading, cancel))
            .padding(ui.gap(1.0))
            .into()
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
        Some(sentence) => ui
            .label(sentence)
            .color(ui.theme.colors.accent)
            .own()
            .lines(2)
            .centered()
            .fitted()
            .into(),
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
    ui.label(problem).own().color(ui.theme.colors.error)
}

/// It has the view built again at the next whole second.
fn countdown(ui: &Ui, wait: Duration) -> String {
    ui.changes().also(tokio::time::sleep(Duration::new(0, wait.subsec_nanos().max(1))));
    ui.text.format("keyguard-wait", [("seconds", (wait.as_secs_f32().ceil() as u32).into())])
}
