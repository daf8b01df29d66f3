//! Which fonts draw the characters that the embedded one lacks.

use iced_graphics::text::cosmic_text::{Fallback, PlatformFallback};
use unicode_script::Script;

pub(super) const ICON_FONT: &str = "lucide";
/// They go first, because DejaVu has many emoji as grey outlines.
const COLOUR_EMOJI: [&str; 4] = ["Noto Color Emoji", "Twemoji", "JoyPixels", "Apple Color Emoji"];

/// The fonts to try for any script, in order.
pub(super) struct Fallbacks(Vec<&'static str>);

impl Default for Fallbacks {
    fn default() -> Self {
        Self(
            [&[crate::fonts::STOCK_FAMILY][..], &COLOUR_EMOJI, PlatformFallback.common_fallback()]
                .concat(),
        )
    }
}

impl Fallback for Fallbacks {
    fn common_fallback(&self) -> &[&'static str] {
        &self.0
    }

    /// Otherwise a private-use character in anyone's text would be one of the shell's icons.
    fn forbidden_fallback(&self) -> &[&'static str] {
        &[ICON_FONT]
    }

    fn script_fallback(&self, script: Script, locale: &str) -> &[&'static str] {
        PlatformFallback.script_fallback(script, locale)
    }
}
