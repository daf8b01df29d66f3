//! Shapes and draws text, from embedded fonts for as long as those will do.

use iced_graphics::text::cosmic_text::{
    self as cosmic, Attrs, Buffer, CacheKeyFlags, Family, FontSystem, Metrics, Shaping, SwashCache,
    Wrap,
};
use tiny_skia::{ColorU8, Pixmap};

use super::{
    Ink,
    fallback::{Fallbacks, ICON_FONT},
};
use crate::{
    fonts::{Face, Fonts},
    theme::LINE_HEIGHT,
};

/// In physical pixels. Fitting larger glyphs to the grid does not show, and takes longer than drawing them.
const LARGEST_HINTED: f32 = 28.0;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Text {
    pub content: String,
    pub size: u32,
    /// How far it may shrink so as to be whole.
    pub least_size: u32,
    pub ink: Ink,
    pub width: u32,
    pub height: u32,
    pub lines: usize,
    pub strong: bool,
    pub centered: bool,
}

impl Text {
    fn fits(&self, buffer: &Buffer) -> bool {
        let lines = buffer.layout_runs().count();
        lines <= self.lines
            && lines as f32 * buffer.metrics().line_height <= self.height as f32
            && widest(buffer) <= self.width as f32
    }
}

pub(super) struct Typesetter {
    face: Face,
    fonts: FontSystem,
    glyphs: SwashCache,
    has_system_fonts: bool,
}

impl Typesetter {
    pub fn new(choice: &Fonts) -> Self {
        let mut problems = Vec::new();
        let (database, face) = choice.load(&mut problems);
        problems.iter().for_each(|problem| tracing::warn!("{problem}"));
        let language = choice.language.clone();
        let fonts = FontSystem::new_with_locale_and_db_and_fallback(
            language,
            database,
            Fallbacks::default(),
        );
        Self { face, fonts, glyphs: SwashCache::new(), has_system_fonts: false }
    }

    /// The picture, and whether all of the text is in it with no word broken.
    pub fn text(&mut self, text: &Text) -> Option<(Pixmap, bool)> {
        self.load_fonts_for(text);
        let step = text.size.div_ceil(24) as usize;
        let whole = (text.least_size..=text.size).rev().step_by(step).find_map(|size| {
            Some(self.shape(&text.content, text, size, Wrap::Word)).filter(|it| text.fits(it))
        });
        let is_whole = whole.is_some();
        let buffer = whole.or_else(|| self.cut(text))?;
        let height = buffer.layout_runs().count() as f32 * buffer.metrics().line_height;
        let mut pixmap = Pixmap::new(widest(&buffer).ceil() as u32, height as u32)?;
        self.draw(
            &buffer,
            &mut pixmap,
            text.ink,
            text.centered,
            text.strong && self.face.bold.is_none(),
        );
        Some((pixmap, is_whole))
    }

    fn load_fonts_for(&mut self, text: &Text) {
        if self.has_system_fonts || text.content.is_ascii() {
            return;
        }
        let buffer = self.shape(&text.content, text, text.size, Wrap::Word);
        if buffer.layout_runs().flat_map(|run| run.glyphs).any(|glyph| glyph.glyph_id == 0) {
            self.fonts.db_mut().load_system_fonts();
            self.has_system_fonts = true;
        }
    }

    /// As much as fits, with words broken and an ellipsis where need be.
    fn cut(&mut self, text: &Text) -> Option<Buffer> {
        // Shrinking is of no use to text that is cut anyway, unless not even one line is low enough.
        let size = text.size.min((text.height as f32 / LINE_HEIGHT) as u32).max(text.least_size);
        let mut shape = |content: &str| self.shape(content, text, size, Wrap::WordOrGlyph);
        let broken = shape(&text.content);
        if text.fits(&broken) {
            return Some(broken);
        }
        let up_to = |end: usize| format!("{}…", text.content[..end].trim_end());
        let ends: Vec<_> = text.content.char_indices().map(|(at, _)| at).collect();
        let fitting = ends.partition_point(|&end| text.fits(&shape(&up_to(end))));
        Some(shape(&up_to(ends[fitting.checked_sub(1)?])))
    }

    pub fn glyph(&mut self, glyph: char, side: u32, ink: Ink) -> Option<Pixmap> {
        let mut pixmap = Pixmap::new(side, side)?;
        let mut buffer = Buffer::new_empty(Metrics::new(side as f32, side as f32));
        let font = Attrs::new().family(Family::Name(ICON_FONT));
        buffer.set_text(&mut self.fonts, &glyph.to_string(), &font, Shaping::Basic, None);
        self.draw(&buffer, &mut pixmap, ink, true, false);
        Some(pixmap)
    }

    pub fn forget_glyphs(&mut self) {
        self.glyphs = SwashCache::new();
    }

    fn shape(&mut self, content: &str, text: &Text, size: u32, wrap: Wrap) -> Buffer {
        let size = size as f32;
        let mut buffer = Buffer::new_empty(Metrics::new(size, (size * LINE_HEIGHT).round()));
        buffer.set_wrap(&mut self.fonts, if text.lines > 1 { wrap } else { Wrap::None });
        buffer.set_size(&mut self.fonts, Some(text.width as f32), None);
        let weight = self.face.bold.filter(|_| text.strong).unwrap_or(self.face.regular);
        let font = Attrs::new().family(Family::Name(&self.face.family)).weight(weight);
        buffer.set_text(&mut self.fonts, content, &font, Shaping::Advanced, None);
        buffer
    }

    fn draw(
        &mut self,
        buffer: &Buffer,
        pixmap: &mut Pixmap,
        Ink([red, green, blue]): Ink,
        centered: bool,
        strong: bool,
    ) {
        let (width, height) = (pixmap.width() as i32, pixmap.height() as i32);
        let pixels = pixmap.pixels_mut();
        // In a family with one weight, strong text is drawn twice, a fraction of a pixel apart.
        let strokes: &[f32] = if strong { &[-0.25, 0.25] } else { &[0.0] };
        for run in buffer.layout_runs() {
            let start = run.glyphs.iter().map(|glyph| glyph.x).fold(f32::INFINITY, f32::min);
            let share = if centered { 0.5 } else { f32::from(u8::from(run.rtl)) };
            let shift = ((width as f32 - run.line_w) * share).floor() - start;
            for (glyph, stroke) in
                run.glyphs.iter().flat_map(|glyph| strokes.iter().map(move |it| (glyph, it)))
            {
                let is_large = glyph.font_size > LARGEST_HINTED;
                let mut glyph = glyph.physical((shift + stroke, run.line_y.round()), 1.0);
                glyph.cache_key.flags.set(CacheKeyFlags::DISABLE_HINTING, is_large);
                let ink = cosmic::Color::rgb(red, green, blue);
                self.glyphs.with_pixels(&mut self.fonts, glyph.cache_key, ink, |x, y, color| {
                    let (x, y) = (glyph.x + x, glyph.y + y);
                    if (0..width).contains(&x) && (0..height).contains(&y) {
                        let pixel = &mut pixels[(y * width + x) as usize];
                        if color.a() > pixel.alpha() {
                            *pixel = ColorU8::from_rgba(color.r(), color.g(), color.b(), color.a())
                                .premultiply();
                        }
                    }
                });
            }
        }
    }
}

fn widest(buffer: &Buffer) -> f32 {
    buffer.layout_runs().map(|run| run.line_w).fold(0.0, f32::max)
}
