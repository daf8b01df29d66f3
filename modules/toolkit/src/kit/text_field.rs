//! One line of text that the user types.

use iced_core::layout::Limits;
use sysui_core::Publish;

use super::{Keyboard, card, typing::Line};
use crate::{
    Action,
    Alignment::Center,
    Border, Element, Key,
    Length::Fill,
    Size, Ui,
    tree::{Role, Value},
    widget::{container, row, space},
    widgets::opening,
};

const CURSOR_WIDTH: f32 = 2.0;

/// A line of up to 256 characters, with a cursor. Keep it in the view's object; clones share it.
///
/// Of the fields of one [`Keyboard`], the keys go to the one that was last tapped or focused, and
/// at first to the first.
#[derive(Clone)]
pub struct TextField {
    keyboard: Keyboard,
    /// Which of the keyboard's lines it has.
    line: usize,
    is_secret: bool,
}

impl TextField {
    /// An empty field that this keyboard types into.
    pub fn new(keyboard: &Keyboard) -> Self {
        let mut line = 0;
        keyboard.0.send_modify(|typing| {
            line = typing.lines.len();
            typing.lines.push(Line::default());
        });
        Self { keyboard: keyboard.clone(), line, is_secret: false }
    }

    /// Shows dots in place of the text, and keeps it from the tree and from screen readers.
    pub fn secret(self) -> Self {
        Self { is_secret: true, ..self }
    }

    /// What has been typed.
    pub fn text(&self) -> String {
        self.keyboard.0.borrow().lines[self.line].text()
    }

    /// Replaces the text, and puts the cursor at its end.
    pub fn set_text(&self, text: &str) {
        self.keyboard.0.edit(|typing| typing.lines[self.line] = Line::new(text));
    }

    /// The text, which is then forgotten.
    pub fn take(&self) -> String {
        let text = self.text();
        self.set_text("");
        text
    }

    /// The field, filling its width. It shows `name` while it is empty. `submit` is the action of Enter.
    pub fn view(&self, ui: &Ui, name: &str, submit: impl Into<Action>) -> Element {
        let (line, is_active) = ui.changes().pick(&self.keyboard.0.subscribe(), |typing| {
            (typing.lines[self.line].clone(), typing.active == self.line && !ui.is_driving)
        });
        let colors = ui.theme.colors;
        let radius = ui.theme.radius.min(12.0);
        let outline = if is_active { colors.accent } else { colors.raised };
        let border = Border::default().rounded(radius).color(outline).width(2);
        let content = self.content(ui, &line, name, is_active);
        let face = container(ui.unlisted(content))
            .style(move |_| container::Style::from(colors.background).border(border))
            .padding([0.0, ui.gap(2.0)])
            .width(Fill)
            .height(ui.theme.target);

        let own_line = self.line;
        let keyboard = self.keyboard.clone();
        let submit = submit.into();
        let on_key = move |key| match key {
            _ if !is_active => None,
            Key::Enter => Some(submit.clone()),
            _ => Line::takes(key).then(|| keyboard.press(key)),
        };
        let value = if self.is_secret { Value::Secret } else { Value::Text(line.text()) };
        // Its keys are not mirrored, because its text is not.
        ui.left_to_right(|ui| {
            ui.touchable(face)
                .being(Role::TextInput, value)
                .label(name)
                .disabled(ui.is_driving)
                .on_tap(self.keyboard.edit(move |typing| typing.active = own_line))
                .on_key(on_key)
                .into()
        })
    }

    /// The text on either side of the cursor, moved along so that the cursor is in sight.
    fn content(&self, ui: &Ui, line: &Line, name: &str, is_active: bool) -> Element {
        let shown = |characters: &[char]| {
            let face = |character: &char| match character {
                _ if self.is_secret => '•',
                ' ' => '\u{a0}',
                other => *other,
            };
            ui.label(characters.iter().map(face).collect::<String>())
        };
        let ink = ui.theme.colors.accent.scale_alpha(f32::from(u8::from(is_active)));
        let cursor = card(space(), ink, 1.0).width(CURSOR_WIDTH).height(ui.theme.line_height(1.0));
        if line.characters.is_empty() {
            return row![cursor, ui.label(name).muted().lines(2).fitted()]
                .height(Fill)
                .align_y(Center)
                .into();
        }
        let (before, after) = line.characters.split_at(line.cursor);
        opening(row![shown(before), cursor, shown(after)].align_y(Center), |room, layout| {
            let node = layout(&Limits::new(Size::ZERO, Size::new(f32::INFINITY, room.height)));
            let cursor_end = node.children()[0].size().width + CURSOR_WIDTH;
            let top = (room.height - node.size().height) / 2.0;
            node.move_to([(room.width - cursor_end).min(0.0), top.round()])
        })
    }
}
