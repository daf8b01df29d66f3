//! Plain text that stays inside its box.

use iced_core::Color;
use sysui_core::text::{is_active, shorten};

use crate::{
    Element, Ui,
    raster::{Recipe, Text},
};

/// More than fits on a line of any screen.
const LONGEST_LINE: usize = 300;

/// Plain text. What does not fit is cut with an ellipsis, and no character in it has any effect.
#[must_use]
pub struct Label {
    ui: Ui,
    content: String,
    size: f32,
    color: Color,
    lines: usize,
    strong: bool,
    centered: bool,
}

impl Ui {
    /// One line of text in the theme's size and colour.
    pub fn label(&self, content: impl AsRef<str>) -> Label {
        let content = shorten(content.as_ref(), 20 * LONGEST_LINE).into_owned();
        let (size, color) = (self.theme.text_size, self.theme.colors.text);
        Label { ui: self.clone(), content, size, color, lines: 1, strong: false, centered: false }
    }

    /// A [`label`](Self::label) with a message from the catalogue.
    pub fn message(&self, id: &str) -> Label {
        self.label(self.text.text(id))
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
}

impl From<Label> for Element {
    fn from(Label { ui, content, size, color, lines, strong, centered }: Label) -> Self {
        let inert = |character| match character {
            '\n' if lines > 1 => Some('\n'),
            _ if is_active(character) => character.is_whitespace().then_some(' '),
            _ => Some(character),
        };
        let content =
            shorten(content.trim(), lines * LONGEST_LINE).chars().filter_map(inert).collect();
        let size = ui.pixels(size).clamp(1, 512);
        let text = Text { content, size, ink: color.into(), lines, strong, centered, width: 0 };
        ui.leaf(color.a, move |width| Recipe::Text(Text { width: width.min(8192), ..text.clone() }))
    }
}
