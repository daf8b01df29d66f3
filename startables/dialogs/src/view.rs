//! The dialog on screen.

use std::sync::Arc;

use shaku::Component;
use sysui_core::Binder;
use sysui_toolkit::{
    Action, Alignment, Color, Element, Key,
    Length::Fill,
    Ui, View,
    kit::{Secret, TARGET, button, card, nothing, safe_area},
    slot,
    widget::{Column, Row, container},
};

use crate::{Answer, DIALOG_VIEW, Dialog, DialogInput, Dialogs, ShownDialog};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<DialogView>(DIALOG_VIEW);
}

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
struct DialogView {
    #[shaku(inject)]
    dialogs: Arc<Dialogs>,
    #[shaku(force_default)]
    secret: Secret,
}

impl View<slot::Overlay> for DialogView {
    fn view(&self, ui: &Ui) -> Element {
        let Some(ShownDialog { id, dialog, .. }) = ui.read(&self.dialogs.model()).shown else {
            return nothing();
        };
        let secret = self.secret.answering(id);
        let confirm = self.answer(id, Answer::Confirmed);
        let dismiss = self.answer(id, |_| Answer::Dismissed);
        let sheet = container(self.sheet(ui, id, &dialog)).padding(ui.gap(2.0)).center(Fill);
        let scrim = card(sheet, Color::BLACK.scale_alpha(0.6), 0.0).padding(safe_area(ui));
        ui.touchable(scrim)
            .on_tap(dismiss.clone())
            .on_key(move |key| match key {
                Key::Escape => Some(dismiss.clone()),
                Key::Enter => Some(confirm.clone()),
                _ => secret.key(key, dialog.input? == DialogInput::Pin, &confirm),
            })
            .into()
    }
}

impl DialogView {
    /// An action that answers with what `answer` makes of the typed secret.
    fn answer(&self, id: u64, answer: fn(String) -> Answer) -> Action {
        let dialogs = self.dialogs.clone();
        let secret = self.secret.clone();
        Action::from(async move { _ = dialogs.answer(id, answer(secret.take())) })
    }

    fn sheet(&self, ui: &Ui, id: u64, dialog: &Dialog) -> Element {
        let is_tight = ui.size.height < 640.0 && dialog.input.is_some();
        let icon = dialog.icon.clone().filter(|_| !is_tight);
        let content = Column::new()
            .extend(icon.map(|icon| ui.icon(icon, 32.0, ui.theme.colors.accent)))
            .push(ui.label(&dialog.title).scale(1.45).lines(2).centered())
            .extend(message(ui, dialog))
            .extend(dialog.input.into_iter().flat_map(|input| self.keypad(ui, id, input, is_tight)))
            .push(self.buttons(ui, id, dialog))
            .spacing(ui.gap(if is_tight { 0.5 } else { 2.0 }))
            .align_x(Alignment::Center);
        let sheet = card(content, ui.theme.colors.surface, ui.theme.radius)
            .padding(ui.gap(if is_tight { 1.5 } else { 3.0 }))
            .max_width(440);
        // A tap on the sheet is not one beside it.
        ui.touchable(sheet).secret().on_tap(Action::none()).into()
    }

    fn keypad(&self, ui: &Ui, id: u64, input: DialogInput, is_tight: bool) -> [Element; 2] {
        let key_size = if is_tight { TARGET } else { 64.0 };
        let keys = match input {
            DialogInput::Pin => {
                self.secret.digit_pad(ui, key_size, &self.answer(id, Answer::Confirmed))
            }
            _ => self.secret.letter_pad(ui),
        };
        [self.secret.dots(ui), keys]
    }

    fn buttons(&self, ui: &Ui, id: u64, dialog: &Dialog) -> Element {
        let mut buttons = Row::new().spacing(ui.gap(1.0));
        if let Some(label) = &dialog.decline {
            buttons = buttons
                .push(button(ui, label, false).on_tap(self.answer(id, |_| Answer::Declined)));
        }
        // The PIN pad has a key that confirms.
        if dialog.input != Some(DialogInput::Pin) {
            buttons = buttons
                .push(button(ui, &dialog.confirm, true).on_tap(self.answer(id, Answer::Confirmed)));
        }
        container(buttons.wrap()).align_right(Fill).into()
    }
}

fn message(ui: &Ui, dialog: &Dialog) -> Option<Element> {
    let lines = if dialog.input.is_some() { 2 } else { ((ui.size.height - 300.0) / 21.0) as usize };
    (!dialog.message.is_empty())
        .then(|| ui.label(&dialog.message).muted().lines(lines).centered().into())
}
