//! The keys that views hear of.

use iced_core::keyboard::{self, key::Named};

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
}

/// Each special key, with its names for `sysui input key`, for iced and as an X keysym.
pub const SPECIAL_KEYS: [(Key, &str, Named, u32); 8] = [
    (Key::Enter, "enter", Named::Enter, 0xff0d),
    (Key::Escape, "escape", Named::Escape, 0xff1b),
    (Key::Backspace, "backspace", Named::Backspace, 0xff08),
    (Key::Tab, "tab", Named::Tab, 0xff09),
    (Key::Up, "up", Named::ArrowUp, 0xff52),
    (Key::Down, "down", Named::ArrowDown, 0xff54),
    (Key::Left, "left", Named::ArrowLeft, 0xff51),
    (Key::Right, "right", Named::ArrowRight, 0xff53),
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

    /// The event of pressing it.
    #[doc(hidden)]
    pub fn to_iced(self) -> keyboard::Event {
        let text = if let Self::Character(character) = self {
            Some(character.to_string().into())
        } else {
            None
        };
        let named =
            SPECIAL_KEYS.iter().find(|(key, ..)| *key == self).map(|(_, _, named, _)| *named);
        let key = named.map_or_else(
            || keyboard::Key::Character(text.clone().unwrap_or_default()),
            keyboard::Key::Named,
        );
        keyboard::Event::KeyPressed {
            modified_key: key.clone(),
            key,
            physical_key: keyboard::key::Physical::Unidentified(
                keyboard::key::NativeCode::Unidentified,
            ),
            location: keyboard::Location::Standard,
            modifiers: keyboard::Modifiers::empty(),
            text,
            repeat: false,
        }
    }

    pub(crate) fn from_iced(key: &keyboard::Key) -> Option<Self> {
        match key {
            keyboard::Key::Named(named) => {
                SPECIAL_KEYS.iter().find(|it| it.2 == *named).map(|it| it.0)
            }
            keyboard::Key::Character(text) => text.chars().next().map(Self::Character),
            keyboard::Key::Unidentified => None,
        }
    }
}
