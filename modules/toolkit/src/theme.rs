//! The tokens that every view is drawn from.

use iced_core::Color;
use serde::{Deserialize, Deserializer, de::Error};
use sysui_settings::{ConfigSection, within};

/// As a multiple of the size of the text.
pub(crate) const LINE_HEIGHT: f32 = 1.3;

/// The look of the shell: `[theme]` in the config, in its dark or its light colours.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Theme {
    /// The colours.
    pub colors: Palette,
    /// The corner radius of tiles and cards.
    pub radius: f32,
    /// The gap between neighbours. Margins are multiples of it.
    pub spacing: f32,
    /// The size of ordinary text. Other sizes are multiples of it.
    pub text_size: f32,
    /// The least width and height of anything that is to be touched.
    pub target: f32,
}

impl Theme {
    /// The size of the icon on a button.
    pub fn icon_size(&self) -> f32 {
        (self.target / 4.0 + 10.0).round()
    }

    /// The height of one line of text, at a multiple of the ordinary size.
    pub fn line_height(&self, scale: f32) -> f32 {
        ((self.text_size * scale).round() * LINE_HEIGHT).round()
    }
}

/// The colours of one theme. Text has a contrast of 4.5:1 or more on each of its backgrounds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Palette {
    /// Behind everything: bars and whole screens.
    #[serde(deserialize_with = "hex")]
    pub background: Color,
    /// Cards, and tiles that are off.
    #[serde(deserialize_with = "hex")]
    pub surface: Color,
    /// Buttons and tracks.
    #[serde(deserialize_with = "hex")]
    pub raised: Color,
    /// Text and icons.
    #[serde(deserialize_with = "hex")]
    pub text: Color,
    /// Text that matters less.
    #[serde(deserialize_with = "hex")]
    pub muted: Color,
    /// Whatever is on or chosen.
    #[serde(deserialize_with = "hex")]
    pub accent: Color,
    /// Text and icons on the accent.
    #[serde(deserialize_with = "hex")]
    pub on_accent: Color,
    /// Text that reports a failure.
    #[serde(deserialize_with = "hex")]
    pub error: Color,
}

impl Palette {
    pub(crate) fn faded(self, opacity: f32) -> Self {
        let fade = |color: Color| color.scale_alpha(opacity);
        Self {
            background: fade(self.background),
            surface: fade(self.surface),
            raised: fade(self.raised),
            text: fade(self.text),
            muted: fade(self.muted),
            accent: fade(self.accent),
            on_accent: fade(self.on_accent),
            error: fade(self.error),
        }
    }
}

/// Every key but the fonts has a value in `theme.toml`, which lies under the config.
#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ThemeConfig {
    #[serde(deserialize_with = "within::<0, 64, _, _>")]
    radius: f32,
    #[serde(deserialize_with = "within::<2, 24, _, _>")]
    spacing: f32,
    #[serde(deserialize_with = "within::<10, 40, _, _>")]
    text_size: f32,
    #[serde(deserialize_with = "within::<48, 120, _, _>")]
    target: f32,
    pub(crate) font: Option<String>,
    #[serde(default)]
    pub(crate) font_files: Vec<std::path::PathBuf>,
    dark: Palette,
    light: Palette,
}

impl ConfigSection for ThemeConfig {
    const NAME: &'static str = "theme";
}

impl ThemeConfig {
    /// The tokens, with the dark or the light colours.
    pub fn theme(&self, dark: bool) -> Theme {
        let Self { radius, spacing, text_size, target, .. } = *self;
        Theme {
            colors: if dark { self.dark } else { self.light },
            radius,
            spacing,
            text_size,
            target,
        }
    }
}

/// Opaque only, or the lock screen could be made see-through by mistake.
fn hex<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Color, D::Error> {
    let text = String::deserialize(deserializer)?;
    let digits = text
        .strip_prefix('#')
        .filter(|it| it.len() == 6 && it.bytes().all(|it| it.is_ascii_hexdigit()));
    let number = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
    let [_, red, green, blue] =
        number.ok_or_else(|| Error::custom("expected a colour such as \"#a8c7fa\""))?.to_be_bytes();
    Ok(Color::from_rgb8(red, green, blue))
}
