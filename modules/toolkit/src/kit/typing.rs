//! A line of text with a cursor, and what each key does to it.

use crate::Key;

const LONGEST: usize = 256;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Line {
    pub characters: Vec<char>,
    /// How many characters come before it.
    pub cursor: usize,
}

impl Line {
    pub fn new(text: &str) -> Self {
        let characters: Vec<_> = text.chars().take(LONGEST).collect();
        Self { cursor: characters.len(), characters }
    }

    pub fn text(&self) -> String {
        self.characters.iter().collect()
    }

    /// Whether [`apply`](Self::apply) has a use for the key.
    pub fn takes(key: Key) -> bool {
        Self::default().apply(key)
    }

    /// Returns false for a key that does not edit.
    pub fn apply(&mut self, key: Key) -> bool {
        let length = self.characters.len();
        match key {
            Key::Character(_) if length >= LONGEST => {}
            Key::Character(character) => {
                self.characters.insert(self.cursor, character);
                self.cursor += 1;
            }
            Key::Backspace | Key::Control('h') => self.erase_from(self.cursor.saturating_sub(1)),
            Key::Delete => _ = self.characters.drain(self.cursor..length.min(self.cursor + 1)),
            Key::Control('w') => self.erase_from(self.word_start()),
            // There is no selection, and all of a line is only ever selected to replace it.
            Key::Control('u' | 'c' | 'a') => *self = Self::default(),
            Key::Left => self.cursor = self.cursor.saturating_sub(1),
            Key::Right => self.cursor = length.min(self.cursor + 1),
            Key::Home => self.cursor = 0,
            Key::End => self.cursor = length,
            _ => return false,
        }
        true
    }

    fn erase_from(&mut self, start: usize) {
        self.characters.drain(start..self.cursor);
        self.cursor = start;
    }

    fn word_start(&self) -> usize {
        let before = &self.characters[..self.cursor];
        let word_end = before.iter().rposition(|letter| *letter != ' ').unwrap_or(0);
        before[..word_end].iter().rposition(|letter| *letter == ' ').map_or(0, |space| space + 1)
    }
}
