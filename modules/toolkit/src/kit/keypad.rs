//! Typing a secret by touch or by keyboard.

use sysui_core::Publish;
use tokio::sync::watch;

use super::{TARGET, card};
use crate::{
    Action, Alignment, Color, Element, Key,
    Length::{Fill, FillPortion},
    Touchable, Ui,
    widget::{Column, Row, container, space},
};

const LONGEST: usize = 128;
const SHIFT: char = '⇧';
const SYMBOLS: char = '⌥';
const ERASE: char = '⌫';
const ENTER: char = '⏎';

/// What has been typed so far. Clones share it.
#[derive(Clone, Default)]
pub struct Secret(watch::Sender<Typed>);

#[derive(Clone, Default, PartialEq)]
struct Typed {
    /// The question that the text answers.
    question: u64,
    text: String,
    shifted: bool,
    symbols: bool,
}

impl Secret {
    /// The text, which is then forgotten.
    pub fn take(&self) -> String {
        let text = self.0.borrow().text.clone();
        self.0.edit(|typed| *typed = Typed { question: typed.question, ..Typed::default() });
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
    pub fn key(&self, key: Key, digits_only: bool, submit: &Action) -> Option<Action> {
        match key {
            Key::Enter => Some(submit.clone()),
            Key::Backspace | Key::Delete | Key::Control('h') => Some(self.press(ERASE)),
            // A secret is one word, and selecting all of it is only ever done to replace it.
            Key::Control('u' | 'w' | 'c' | 'a') => Some(self.clear()),
            Key::Character(typed) if typed.is_ascii_digit() || !digits_only => {
                Some(self.press(typed))
            }
            _ => None,
        }
    }

    /// One dot per character.
    pub fn dots(&self, ui: &Ui) -> Element {
        let typed = ui.changes().pick(&self.0.subscribe(), |typed| typed.text.chars().count());
        let dot = |_| card(space(), ui.theme.colors.text, 6.0).width(12).height(12).into();
        container(Row::with_children((0..typed.min(16)).map(dot)).spacing(6))
            .center_x(Fill)
            .center_y(32)
            .into()
    }

    /// Ten digits, erase and enter, as round keys of `size`.
    pub fn digit_pad(&self, ui: &Ui, size: f32, submit: &Action) -> Element {
        let colors = ui.theme.colors;
        let key = |symbol| {
            let (fill, ink) = match symbol {
                ENTER => (colors.accent, colors.on_accent),
                ERASE => (Color::TRANSPARENT, colors.text),
                _ => (colors.raised, colors.text),
            };
            let key = ui
                .touchable(card(face(ui, symbol, 1.8, ink), fill, size).center(size))
                .highlight(ink, size);
            match symbol {
                ENTER => key.on_tap(submit.clone()),
                ERASE => key.on_tap(self.press(ERASE)).on_long_press(self.clear()),
                _ => key.on_tap(self.press(symbol)),
            }
            .into()
        };
        let row =
            |symbols: &str| Row::with_children(symbols.chars().map(key)).spacing(size / 3.5).into();
        Column::with_children(["123", "456", "789", "⌫0⏎"].map(row))
            .spacing(size / 6.0)
            .align_x(Alignment::Center)
            .into()
    }

    /// Every printable ASCII character, for a device without a keyboard.
    pub fn letter_pad(&self, ui: &Ui) -> Element {
        let Typed { shifted, symbols, .. } = ui.read(&self.0.subscribe());
        letter_keys(ui, shifted, symbols, |key, symbol| match symbol {
            ERASE => key.on_tap(self.press(ERASE)).on_long_press(self.clear()),
            _ => key.on_tap(self.press(symbol)),
        })
    }

    fn clear(&self) -> Action {
        let typed = self.0.clone();
        Action::from(async move { _ = typed.edit(|typed| typed.text.clear()) })
    }

    fn press(&self, symbol: char) -> Action {
        let typed = self.0.clone();
        let edit = move |typed: &mut Typed| match symbol {
            ERASE => _ = typed.text.pop(),
            SHIFT => typed.shifted ^= true,
            SYMBOLS => typed.symbols ^= true,
            _ => typed.text.extend((typed.text.len() < LONGEST).then_some(symbol)),
        };
        Action::from(async move { _ = typed.edit(edit) })
    }
}

/// Five rows of keys, which fill their width. `wire` gives each key its action.
pub fn letter_keys(
    ui: &Ui,
    shifted: bool,
    symbols: bool,
    wire: impl Fn(Touchable, char) -> Touchable,
) -> Element {
    let rows = if symbols {
        ["1234567890", "!@#$%^&*()", "-_=+[]{}\\|", ";:'\"<>/?`~", "⌥, .⌫"]
    } else {
        ["1234567890", "qwertyuiop", "asdfghjkl", "⇧zxcvbnm⌫", "⌥, ."]
    };
    let key = |symbol: char| {
        let symbol = if shifted { symbol.to_ascii_uppercase() } else { symbol };
        let width = FillPortion(if symbol == ' ' { 4 } else { 1 });
        let face = card(face(ui, symbol, 1.2, ui.theme.colors.text), ui.theme.colors.raised, 8.0)
            .center(Fill);
        wire(
            ui.touchable(container(face).padding(2).width(width).height(TARGET))
                .highlight(ui.theme.colors.text, 8.0),
            symbol,
        )
        .into()
    };
    Column::with_children(
        rows.map(|symbols| Row::with_children(symbols.chars().map(key)).width(Fill).into()),
    )
    .into()
}

fn face(ui: &Ui, symbol: char, scale: f32, ink: Color) -> Element {
    let icons =
        [(ERASE, "delete"), (ENTER, "arrow-right"), (SHIFT, "arrow-big-up"), (SYMBOLS, "hash")];
    match icons.iter().find(|(special, _)| *special == symbol) {
        Some((_, icon)) => ui.icon(*icon, 22.0, ink),
        None => ui.label(symbol.to_string()).scale(scale).color(ink).into(),
    }
}
