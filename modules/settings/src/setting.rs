//! A setting's name, type and default.

use serde::{Serialize, de::DeserializeOwned};

use crate::address::{Address, Space, UserId};

/// A typed key. Keep it in a `const`, and declare it with `binder.setting(&KEY)`.
pub struct Setting<T> {
    key: &'static str,
    space: Space,
    per_user: bool,
    pub(crate) yields: bool,
    default: fn() -> T,
}

impl<T> Clone for Setting<T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T: SettingValue> Setting<T> {
    /// One value for the whole device.
    pub const fn global(key: &'static str, default: fn() -> T) -> Self {
        Self { key, space: Space::Setting, per_user: false, yields: false, default }
    }

    /// One value for each user.
    pub const fn per_user(key: &'static str, default: fn() -> T) -> Self {
        Self { key, space: Space::Setting, per_user: true, yields: false, default }
    }

    /// A feature flag: one value for the whole device, changed with `sysui flag`.
    pub const fn flag(key: &'static str, default: fn() -> T) -> Self {
        Self { key, space: Space::Flag, per_user: false, yields: false, default }
    }

    /// Keeps the value out of reach of every command and dump. It needs no declaring.
    pub const fn private(self) -> Self {
        Self { space: Space::Private, ..self }
    }

    /// For a setting of a module that yields its names. If a program declares the same key, this one
    /// becomes [`private`](Self::private), so that neither overwrites the other.
    #[doc(hidden)]
    pub const fn yielding(self) -> Self {
        Self { yields: true, ..self }
    }

    /// The name that it is stored under.
    pub fn key(&self) -> &'static str {
        self.key
    }

    pub(crate) fn address(&self, user: UserId) -> Address {
        Address { space: self.space, user: self.per_user.then_some(user), key: self.key.to_owned() }
    }

    /// Stored text that does not parse counts as unset. It stays stored until it is overwritten.
    pub(crate) fn value_of<'a>(&self, mut texts: impl Iterator<Item = &'a String>) -> T {
        texts.find_map(|text| T::parse(text).ok()).unwrap_or_else(self.default)
    }

    pub(crate) fn declared(&self) -> Declared {
        Declared {
            space: self.space,
            per_user: self.per_user,
            default: (self.default)().to_text(),
            is_bool: std::any::TypeId::of::<T>() == std::any::TypeId::of::<bool>(),
            check: |text| T::parse(text).map(drop),
        }
    }
}

/// A declared setting, as the commands need it.
pub(crate) struct Declared {
    pub space: Space,
    pub per_user: bool,
    pub default: String,
    pub is_bool: bool,
    pub check: fn(&str) -> Result<(), String>,
}

/// A type that can be stored as text.
pub trait SettingValue: Clone + PartialEq + Send + Sync + 'static {
    /// Reads the text, or says what was expected.
    fn parse(text: &str) -> Result<Self, String>;

    /// Text that [`parse`](Self::parse) reads back.
    fn to_text(&self) -> String;
}

impl SettingValue for String {
    fn parse(text: &str) -> Result<Self, String> {
        Ok(text.to_owned())
    }

    fn to_text(&self) -> String {
        self.clone()
    }
}

impl SettingValue for bool {
    fn parse(text: &str) -> Result<Self, String> {
        match text.trim().to_lowercase().as_str() {
            "1" | "true" | "on" | "enable" | "enabled" => Ok(true),
            "0" | "false" | "off" | "disable" | "disabled" => Ok(false),
            _ => Err("expected 1, true or on; or 0, false or off".to_owned()),
        }
    }

    fn to_text(&self) -> String {
        u8::from(*self).to_string()
    }
}

impl SettingValue for i64 {
    fn parse(text: &str) -> Result<Self, String> {
        text.trim().parse().map_err(|_| "expected a whole number".to_owned())
    }

    fn to_text(&self) -> String {
        self.to_string()
    }
}

/// Stores any serde type as JSON.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Json<T>(pub T);

impl<T> SettingValue for Json<T>
where
    T: Serialize + DeserializeOwned + Clone + PartialEq + Send + Sync + 'static,
{
    fn parse(text: &str) -> Result<Self, String> {
        serde_json::from_str(text).map(Self).map_err(|error| error.to_string())
    }

    fn to_text(&self) -> String {
        // Text that fails to parse is refused before it is stored.
        serde_json::to_string(&self.0).unwrap_or_default()
    }
}
