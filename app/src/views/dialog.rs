//! The dialog on screen.

use std::sync::Arc;

use shaku::Component;
use sysui_dialogs::{Answer, DialogInput, Dialogs, ShownDialog};
use sysui_falsing::FalsingManager;

use super::{
    Action, Alignment, Color, Element, Key,
    Length::Fill,
    Ui, View,
    kit::{Secret, TARGET, button, card, nothing, safe_area},
    slot,
    widget::{Column, Row, container},
};

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
pub(crate) struct DialogView {
    #[shaku(inject)]
    dialogs: Arc<Dialogs>,
    #[shaku(inject)]
    falsing: Arc<dyn FalsingManager>,
    #[shaku(force_default)]
    secret: Secret,
}

impl View<slot::Overlay> for DialogView {
    fn view(&self, ui: &Ui) -> Element {
        let Some(ShownDialog { id, dialog, .. }) = ui.read(&self.dialogs.model()).shown else {
            return nothing();
        };
        let secret = self.secret.answering(id);
        let answer = |answer: fn(String) -> Answer| {
            let (dialogs, secret) = (self.dialogs.clone(), secret.clone());
            Action::from(async move { _ = dialogs.answer(id, answer(secret.take())) })
        };
        let (confirm, dismiss) = (answer(Answer::Confirmed), answer(|_| Answer::Dismissed));

        let is_tight = ui.size.height < 640.0 && dialog.input.is_some();
        let lines =
            if dialog.input.is_some() { 2 } else { ((ui.size.height - 300.0) / 21.0) as usize };
        let mut content = Column::new()
            .spacing(ui.gap(if is_tight { 0.5 } else { 2.0 }))
            .align_x(Alignment::Center);
        content = content.extend(
            dialog
                .icon
                .filter(|_| !is_tight)
                .map(|icon| ui.icon(icon, 32.0, ui.theme.colors.accent)),
        );
        content = content.push(ui.label(&dialog.title).scale(1.45).lines(2).centered());
        content = content.extend(
            (!dialog.message.is_empty())
                .then(|| ui.label(&dialog.message).muted().lines(lines).centered().into()),
        );
        content = content.extend(dialog.input.into_iter().flat_map(|input| match input {
            DialogInput::Pin => [
                secret.dots(ui),
                secret.digit_pad(ui, if is_tight { TARGET } else { 64.0 }, &confirm),
            ],
            _ => [secret.dots(ui), secret.letter_pad(ui)],
        }));
        let decline = dialog
            .decline
            .map(|label| button(ui, &label, false).on_tap(answer(|_| Answer::Declined)).into());
        // The pad has a key that confirms.
        let accept = (dialog.input != Some(DialogInput::Pin))
            .then(|| button(ui, &dialog.confirm, true).on_tap(confirm.clone()).into());
        let buttons = Row::with_children(decline).extend(accept);
        content = content.push(container(buttons.spacing(ui.gap(1.0)).wrap()).align_right(Fill));

        let falsing = self.falsing.clone();
        let sheet = card(content, ui.theme.colors.surface, ui.theme.radius)
            .padding(ui.gap(if is_tight { 1.5 } else { 3.0 }))
            .max_width(440);
        // The taps may spell a secret, and one on the sheet is not one beside it.
        let sheet = ui
            .touchable(sheet)
            .on_down(async move { falsing.avoid_gesture() })
            .on_tap(Action::none());
        let scrim = card(
            container(sheet).padding(ui.gap(2.0)).center(Fill),
            Color::BLACK.scale_alpha(0.6),
            0.0,
        )
        .padding(safe_area(ui));
        ui.touchable(scrim)
            .on_tap(dismiss.clone())
            .on_key(move |key| match key {
                Key::Escape => Some(dismiss.clone()),
                Key::Enter => Some(confirm.clone()),
                _ => dialog
                    .input
                    .and_then(|input| secret.key(key, input == DialogInput::Pin, &confirm)),
            })
            .into()
    }
}
