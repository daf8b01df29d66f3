//! The facts about the device that many startables adapt to.

use serde::Serialize;

/// The screen and the user's taste in language and colour.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Configuration {
    /// The width of the main screen, in logical pixels.
    pub width: u32,
    /// The height of the main screen, in logical pixels.
    pub height: u32,
    /// Physical pixels per logical pixel.
    pub scale: f32,
    /// A language tag such as `en` or `de-AT`.
    pub locale: String,
    /// Whether the dark theme is on.
    pub dark: bool,
}

impl Default for Configuration {
    fn default() -> Self {
        Self { width: 412, height: 892, scale: 1.0, locale: "en".to_owned(), dark: true }
    }
}
