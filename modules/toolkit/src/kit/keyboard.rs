//! The shell's own on-screen keyboard.

use sysui_core::Publish;
use tokio::sync::watch;

use super::{card, lit, placeholder, typing::Line};
use crate::{
    Action, Color, Element, Key,
    Length::{Fill, FillPortion},
    Size, Touchable, Ui,
    widget::{Column, Row, container},
};

const QWERTY: &str = "qwertyuiopasdfghjkl-zxcvbnm,._";
const ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz,.-_";
const OTHERS: &str = "1234567890@!?#$%&*()+=/:;'\"<>[]{}\\|^`~";
const MOST_COLUMNS: usize = 10;
/// Shift, more, space, erase and enter.
const LEAST_COLUMNS: usize = 5;

/// What is being typed into some [`TextField`](super::TextField)s, and the keys to do it with.
/// Keep it in the view's object; clones share it.
#[derive(Clone, Default)]
pub struct Keyboard(pub(super) watch::Sender<Typing>);

#[derive(Clone, Default, PartialEq)]
pub(super) struct Typing {
    /// One for each field.
    pub lines: Vec<Line>,
    /// The one that the keys go to.
    pub active: usize,
    page: usize,
    is_shifted: bool,
}

impl Keyboard {
    /// Keys for all of printable ASCII, which fill the width of `room` and keep within its height.
    ///
    /// No key is smaller than the theme's target. With room for ten in a row the letters are in
    /// QWERTY's order, and otherwise in the alphabet's. `submit` is the action of Enter.
    pub fn view(&self, ui: &Ui, room: Size, submit: impl Into<Action>) -> Element {
        let target = ui.theme.target;
        let columns = ((room.width / target) as usize).clamp(LEAST_COLUMNS, MOST_COLUMNS);
        let most_rows = ((room.height / target) as usize).saturating_sub(1).max(1);
        let rows = ALPHABET.len().div_ceil(columns).min(most_rows);
        let height = (rows + 1) as f32 * target;
        if ui.is_driving {
            let notice = placeholder(ui, "car", &ui.text.text("not-while-driving"), None);
            return container(notice).width(room.width).height(height).into();
        }
        let pages = pages(columns, rows);
        let (page, is_shifted) = ui
            .changes()
            .pick(&self.0.subscribe(), |typing| (typing.page % pages.len(), typing.is_shifted));
        let submit = submit.into();
        ui.left_to_right(|ui| {
            let key = |character: &char| {
                let typed = if is_shifted { character.to_ascii_uppercase() } else { *character };
                self.key(ui, Key::Character(typed), 1).into()
            };
            let row = |row: &[char]| Row::with_children(row.iter().map(key)).width(Fill).into();
            let characters = Column::with_children(pages[page].chunks(columns).map(row));
            let keys = Column::new()
                .push(characters.height(rows as f32 * target))
                .push(self.last_row(ui, columns, is_shifted, submit));
            ui.touchable(keys.width(room.width)).secret().into()
        })
    }

    fn last_row(&self, ui: &Ui, columns: usize, is_shifted: bool, submit: Action) -> Element {
        let colors = ui.theme.colors;
        let (fill, ink) = lit(ui, is_shifted, colors.raised);
        let shift = cap(ui, ui.icon("arrow-big-up", ui.theme.icon_size(), ink), fill, 1)
            .label(ui.text.text("keys-shift"))
            .switch(is_shifted)
            .on_tap(self.edit(|typing| typing.is_shifted ^= true));
        let more = cap(ui, ui.icon("hash", ui.theme.icon_size(), colors.text), colors.raised, 1)
            .label(ui.text.text("keys-more"))
            .on_tap(self.edit(|typing| typing.page += 1));
        let space_bar = self.key(ui, Key::Character(' '), columns as u16 - 4);
        let erase = self.key(ui, Key::Backspace, 1).on_long_press(self.press(Key::Control('u')));
        let (face, name) = key_face(ui, Key::Enter, 1.2, colors.on_accent);
        let enter = cap(ui, face, colors.accent, 1).label(name).on_tap(submit);
        Row::with_children([shift, more, space_bar, erase, enter].map(Element::from))
            .width(Fill)
            .into()
    }

    fn key(&self, ui: &Ui, key: Key, width: u16) -> Touchable {
        let (face, name) = key_face(ui, key, 1.2, ui.theme.colors.text);
        cap(ui, face, ui.theme.colors.raised, width).label(name).on_tap(self.press(key))
    }

    pub(super) fn press(&self, key: Key) -> Action {
        self.edit(move |typing| _ = typing.lines.get_mut(typing.active).map(|line| line.apply(key)))
    }

    pub(super) fn edit(&self, edit: impl FnOnce(&mut Typing) + Send + 'static) -> Action {
        let typing = self.0.clone();
        Action::from(async move { _ = typing.edit(edit) })
    }
}

/// The letters, and then the rest, each beginning on a page of its own.
fn pages(columns: usize, rows: usize) -> Vec<Vec<char>> {
    let letters = if columns == MOST_COLUMNS { QWERTY } else { ALPHABET };
    let groups = [letters, OTHERS].map(|group| Vec::from_iter(group.chars()));
    groups.iter().flat_map(|group| group.chunks(columns * rows)).map(Vec::from).collect()
}

fn cap(ui: &Ui, face: Element, fill: Color, width: u16) -> Touchable {
    let cap = container(card(face, fill, 8.0).center(Fill)).padding(2);
    ui.touchable(cap.width(FillPortion(width)).height(ui.theme.target))
        .highlight(ui.theme.colors.text, 8.0)
}

/// What is drawn on a key, and its name.
pub(super) fn key_face(ui: &Ui, key: Key, scale: f32, ink: Color) -> (Element, String) {
    let (icon, name) = match key {
        Key::Character(' ') => ("space", "keys-space"),
        Key::Character(character) => {
            let name = character.to_string();
            return (ui.label(&name).scale(scale).color(ink).fitted().into(), name);
        }
        Key::Backspace => ("delete", "keys-erase"),
        _ => ("arrow-right", "keys-enter"),
    };
    (ui.icon(icon, ui.theme.icon_size(), ink), ui.text.text(name))
}
