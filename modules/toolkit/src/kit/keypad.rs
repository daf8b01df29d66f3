//! Entering a PIN, by touch or by keyboard.

use sysui_core::Publish;
use tokio::sync::watch;

use super::{card, keyboard::key_face, typing::Line};
use crate::{
    Action, Alignment, Color, Element, Key,
    Length::Fill,
    Size, Ui,
    widget::{Column, Row, container, space},
};

const MOST_DOTS: usize = 16;
/// Each as a share of the size of a key.
const COLUMN_GAP: f32 = 1.0 / 3.5;
const ROW_GAP: f32 = 1.0 / 6.0;

/// The size of the digit pad, in keys.
pub(super) const PAD: Size = Size::new(3.0 + 2.0 * COLUMN_GAP, 4.0 + 3.0 * ROW_GAP);

/// The digits that have been typed so far. Clones share it.
#[derive(Clone, Default)]
pub struct Secret(watch::Sender<Typed>);

#[derive(Clone, Default, PartialEq)]
struct Typed {
    /// The question that the digits answer.
    question: u64,
    line: Line,
}

impl Secret {
    /// The digits, which are then forgotten.
    pub fn take(&self) -> String {
        let text = self.0.borrow().line.text();
        self.0.edit(|typed| typed.line = Line::default());
        text
    }

    /// Forgets whatever was typed for another question.
    pub fn answering(&self, question: u64) -> Self {
        if self.0.borrow().question != question {
            self.0.publish(Typed { question, ..Typed::default() });
        }
        self.clone()
    }

    /// Acts on a key of the keyboard. `submit` is the action of Enter.
    pub fn key(&self, key: Key, submit: &Action) -> Option<Action> {
        match key {
            Key::Enter => Some(submit.clone()),
            Key::Delete => Some(self.press(Key::Backspace)),
            Key::Character('0'..='9') | Key::Backspace | Key::Control(_) => Some(self.press(key)),
            _ => None,
        }
    }

    /// One dot per digit.
    pub fn dots(&self, ui: &Ui) -> Element {
        let typed = ui.changes().pick(&self.0.subscribe(), |typed| typed.line.characters.len());
        let dot = |_| card(space(), ui.theme.colors.text, 6.0).width(12).height(12).into();
        let dots = Row::with_children((0..typed.min(MOST_DOTS)).map(dot)).spacing(6);
        container(dots).center_x(Fill).center_y(32).into()
    }

    /// Ten digits, erase and enter, as round keys of this size.
    pub fn digit_pad(&self, ui: &Ui, size: f32, submit: &Action) -> Element {
        let digit = Key::Character;
        let rows = [
            ['1', '2', '3'].map(digit),
            ['4', '5', '6'].map(digit),
            ['7', '8', '9'].map(digit),
            [Key::Backspace, digit('0'), Key::Enter],
        ];
        ui.focus_area(ui.left_to_right(|ui| {
            let row = |keys: [Key; 3]| {
                let keys = keys.map(|key| self.round_key(ui, key, size, submit));
                Row::with_children(keys).spacing(size * COLUMN_GAP).into()
            };
            Column::with_children(rows.map(row))
                .spacing(size * ROW_GAP)
                .align_x(Alignment::Center)
                .into()
        }))
    }

    fn round_key(&self, ui: &Ui, key: Key, size: f32, submit: &Action) -> Element {
        let colors = ui.theme.colors;
        let (fill, ink) = match key {
            Key::Enter => (colors.accent, colors.on_accent),
            Key::Backspace => (Color::TRANSPARENT, colors.text),
            _ => (colors.raised, colors.text),
        };
        let (face, name) = key_face(ui, key, 1.8, ink);
        let button = ui
            .touchable(card(face, fill, size).center(size))
            .highlight(ink, size)
            .label(name)
            .secret();
        match key {
            Key::Enter => button.on_tap(submit.clone()),
            Key::Backspace => {
                button.on_tap(self.press(key)).on_long_press(self.press(Key::Control('u')))
            }
            _ => button.on_tap(self.press(key)),
        }
        .into()
    }

    fn press(&self, key: Key) -> Action {
        let typed = self.0.clone();
        Action::from(async move { _ = typed.edit(|typed| _ = typed.line.apply(key)) })
    }
}
