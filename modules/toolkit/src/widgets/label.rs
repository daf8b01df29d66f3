//! Plain text that stays inside its box.

use iced_core::Color;
use sysui_core::text::{close_isolates, is_active, is_isolate, shorten};

use super::picture::Words;
use crate::{
    Element, Ui,
    raster::{Recipe, Text},
    theme::LINE_HEIGHT,
};

/// More than fits on a line of any screen.
const LONGEST_LINE: usize = 300;
/// A fitted label shrinks to this share of its size at most, and never below `SMALLEST` pixels.
const LEAST_SHARE: f32 = 0.6;
const SMALLEST: f32 = 11.0;

/// Plain text. What does not fit is cut with an ellipsis, and no character in it has an effect beyond it.
#[must_use]
pub struct Label {
    ui: Ui,
    content: String,
    size: f32,
    color: Color,
    lines: usize,
    strong: bool,
    centered: bool,
    fitted: bool,
    /// Whether it is the shell's own text, and not a user's or a program's. With `None`, the catalogue says.
    is_own: Option<bool>,
}

impl Ui {
    /// One line of text in the theme's size and colour.
    pub fn label(&self, content: impl AsRef<str>) -> Label {
        let content = shorten(content.as_ref(), 20 * LONGEST_LINE).into_owned();
        let (size, color) = (self.theme.text_size, self.theme.colors.text);
        Label {
            ui: self.clone(),
            content,
            size,
            color,
            lines: 1,
            strong: false,
            centered: false,
            fitted: false,
            is_own: None,
        }
    }

    /// A [`label`](Self::label) with a message from the catalogue.
    pub fn message(&self, id: &str) -> Label {
        self.label(self.text.text(id)).own()
    }
}

impl Label {
    /// Sets the size, as a multiple of the theme's.
    pub fn scale(self, multiple: f32) -> Self {
        Self { size: self.ui.theme.text_size * multiple, ..self }
    }

    /// Sets the colour.
    pub fn color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// Uses the colour of text that matters less.
    pub fn muted(self) -> Self {
        Self { color: self.ui.theme.colors.muted, ..self }
    }

    /// Makes it a little heavier.
    pub fn strong(self) -> Self {
        Self { strong: true, ..self }
    }

    /// Lets it wrap, and break at newlines, into this many lines. At most 20.
    pub fn lines(self, lines: usize) -> Self {
        Self { lines: lines.clamp(1, 20), ..self }
    }

    /// Centres its lines on each other.
    pub fn centered(self) -> Self {
        Self { centered: true, ..self }
    }

    /// Lets it shrink by up to 40%, if that makes it whole within its width and its height.
    pub fn fitted(self) -> Self {
        Self { fitted: true, ..self }
    }

    /// Has `ui check` report it if it is cut. Messages with no placeholder need not say so.
    pub fn own(self) -> Self {
        Self { is_own: Some(true), ..self }
    }

    /// Lets it end in an ellipsis whoever wrote it, because all of it is shown elsewhere.
    pub fn abridged(self) -> Self {
        Self { is_own: Some(false), ..self }
    }
}

impl From<Label> for Element {
    fn from(label: Label) -> Self {
        let Label { ui, content, size, color, lines, strong, centered, fitted, is_own } = label;
        let inert = |character| match character {
            '\n' if lines > 1 => Some('\n'),
            _ if is_isolate(character) => Some(character),
            _ if is_active(character) => character.is_whitespace().then_some(' '),
            _ => Some(character),
        };
        let is_own = is_own.unwrap_or_else(|| ui.is_inspected() && ui.text.has_text(&content));
        // A no-break space at either end is there to take up room.
        let trimmed = content.trim_matches(|it: char| it.is_whitespace() && it != '\u{a0}');
        let content: String =
            shorten(trimmed, lines * LONGEST_LINE).chars().filter_map(inert).collect();
        let content = close_isolates(&content).into_owned();
        let words =
            ui.is_inspected().then(|| Words { content: content.clone(), ink: color, is_own });

        let least_size = if fitted { (size * LEAST_SHARE).max(SMALLEST).min(size) } else { size };
        let [size, least_size] = [size, least_size].map(|size| ui.pixels(size).clamp(1, 512));
        let height = lines as u32 * (size as f32 * LINE_HEIGHT).round() as u32;
        let ink = color.into();
        let text =
            Text { content, size, least_size, ink, lines, strong, centered, width: 0, height };
        ui.leaf(color.a, words, move |room| {
            let height = if fitted { room.height.min(height) } else { height };
            Recipe::Text(Text { width: room.width.min(8192), height, ..text.clone() })
        })
    }
}
