//! The keys that views hear of.

use iced_core::keyboard::{
    self, Modifiers,
    key::{Named, NativeCode, Physical},
};

/// A key that has been pressed. It has no `Debug`, because it may be part of a PIN.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Key {
    /// A key that types this character.
    Character(char),
    Enter,
    Escape,
    Backspace,
    Tab,
    Up,
    Down,
    Left,
    Right,
    Delete,
    Home,
    End,
    /// Shift and Tab.
    BackTab,
    /// It does what a long press does.
    Menu,
    /// A character's key, with Ctrl held.
    Control(char),
}

/// Each special key, with its names for `sysui input key`, for iced and as an X keysym.
pub const SPECIAL_KEYS: [(Key, &str, Named, u32); 12] = [
    (Key::Enter, "enter", Named::Enter, 0xff0d),
    (Key::Escape, "escape", Named::Escape, 0xff1b),
    (Key::Backspace, "backspace", Named::Backspace, 0xff08),
    (Key::Tab, "tab", Named::Tab, 0xff09),
    (Key::Up, "up", Named::ArrowUp, 0xff52),
    (Key::Down, "down", Named::ArrowDown, 0xff54),
    (Key::Left, "left", Named::ArrowLeft, 0xff51),
    (Key::Right, "right", Named::ArrowRight, 0xff53),
    (Key::Delete, "delete", Named::Delete, 0xffff),
    (Key::Home, "home", Named::Home, 0xff50),
    (Key::End, "end", Named::End, 0xff57),
    (Key::Menu, "menu", Named::ContextMenu, 0xff67),
];

impl Key {
    /// The key that types this character, if one does.
    #[doc(hidden)]
    pub fn typing(character: char) -> Option<Self> {
        match character {
            '\r' | '\n' => Some(Self::Enter),
            _ => (!character.is_control()).then_some(Self::Character(character)),
        }
    }

    /// What it is with Ctrl held. Ctrl+Backspace erases a word, as Ctrl+W does.
    #[doc(hidden)]
    pub fn with_control(self) -> Self {
        match self {
            Self::Character(character) => Self::Control(character.to_ascii_lowercase()),
            Self::Backspace => Self::Control('w'),
            other => other,
        }
    }

    /// What it is with Shift held, where the keymap has not seen to that.
    #[doc(hidden)]
    pub fn with_shift(self) -> Self {
        match self {
            Self::Tab => Self::BackTab,
            Self::Enter => Self::Menu,
            other => other,
        }
    }

    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
            other => other,
        }
    }

    /// The event of pressing it.
    #[doc(hidden)]
    pub fn to_iced(self) -> keyboard::Event {
        let (key, text, modifiers) = match self {
            Self::Character(character) => {
                let text = character.to_string();
                (
                    keyboard::Key::Character(text.as_str().into()),
                    Some(text.into()),
                    Modifiers::empty(),
                )
            }
            Self::Control(character) => {
                (keyboard::Key::Character(character.to_string().into()), None, Modifiers::CTRL)
            }
            Self::BackTab => (keyboard::Key::Named(Named::Tab), None, Modifiers::SHIFT),
            special => {
                let row = SPECIAL_KEYS.iter().find(|(key, ..)| *key == special);
                let named = row.map(|(_, _, named, _)| keyboard::Key::Named(*named));
                (named.unwrap_or(keyboard::Key::Unidentified), None, Modifiers::empty())
            }
        };
        keyboard::Event::KeyPressed {
            modified_key: key.clone(),
            key,
            physical_key: Physical::Unidentified(NativeCode::Unidentified),
            location: keyboard::Location::Standard,
            modifiers,
            text,
            repeat: false,
        }
    }

    pub(crate) fn from_iced(key: &keyboard::Key, modifiers: Modifiers) -> Option<Self> {
        let plain = match key {
            keyboard::Key::Named(named) => SPECIAL_KEYS.iter().find(|row| row.2 == *named)?.0,
            keyboard::Key::Character(text) => Self::Character(text.chars().next()?),
            keyboard::Key::Unidentified => return None,
        };
        let plain = if modifiers.shift() { plain.with_shift() } else { plain };
        Some(if modifiers.control() { plain.with_control() } else { plain })
    }
}
