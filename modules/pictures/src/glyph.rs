//! The names of the built-in icons.

use lucide_icons::Icon;

/// The private-use characters, where the Lucide font has its icons.
const GLYPHS: std::ops::RangeInclusive<char> = '\u{e000}'..='\u{f8ff}';

/// An error names the nearest icon that there is.
pub fn check_glyph(name: &str) -> Result<(), String> {
    if Icon::try_from(name).is_ok() {
        return Ok(());
    }
    let name = sysui_core::text::shorten(name, 64);
    let names = GLYPHS.filter_map(|glyph| Icon::try_from(glyph).ok()).map(|icon| icon.to_string());
    let nearest = names.min_by_key(|known| strsim::damerau_levenshtein(&name, known));
    Err(format!("unknown icon `{name}`; did you mean `{}`?", nearest.unwrap_or_default()))
}
