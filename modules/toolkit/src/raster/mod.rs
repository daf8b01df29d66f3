//! Turns text and icons into bitmaps, and keeps the recent ones.
//!
//! iced's own text would do, but it cannot cut with an ellipsis, and it scans every system font before
//! the first frame. A bitmap is also one blit, and tells the damage tracker at once that it is unchanged.

mod fallback;
mod levels;
mod ring;
mod text;

use std::{
    cell::RefCell,
    collections::HashMap,
    hash::{Hash, Hasher},
    sync::Arc,
};

use iced_core::{Color, Size, image::Handle};
use levels::Level;
use sysui_core::text::WarnOnce;
use sysui_resources::{Icon, Image};
pub(crate) use text::Text;
use text::Typesetter;
use tiny_skia::{ColorU8, FilterQuality, IntSize, Paint, Pattern, Pixmap, SpreadMode, Transform};

use crate::fonts::Fonts;

/// When this many bytes have been used since the last time, whatever was not among them is dropped.
/// Above a scale of 2 it grows with the pixels, or one screenful would use it up.
const GENERATION: usize = 6 << 20;

/// All sizes are physical pixels.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Recipe {
    Text(Text),
    Glyph { glyph: char, side: u32, ink: Ink },
    Level { level: Level, side: u32, ink: Ink },
    Stencil { image: ById, side: u32, ink: Ink },
    Ring { side: u32, permille: u16, ink: Ink, track: Ink },
    Svg { source: &'static str, width: u32, height: u32 },
    Picture { image: ById, width: u32, height: u32, radius: u32, cover: bool },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Ink([u8; 3]);

impl From<Color> for Ink {
    fn from(color: Color) -> Self {
        let [red, green, blue, _] = color.into_rgba8();
        Self([red, green, blue])
    }
}

/// An image that equals only itself, which spares comparing its pixels.
#[derive(Clone, Eq)]
pub(crate) struct ById(pub Image);

impl PartialEq for ById {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(self.0.rgba(), other.0.rgba())
    }
}

impl Hash for ById {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.rgba().as_ptr().hash(state);
    }
}

impl Recipe {
    pub fn icon(icon: &Icon, side: u32, color: Color) -> Self {
        let ink = color.into();
        let level = |level| Self::Level { level, side, ink };
        let glyph = |name: &str| {
            let icon = lucide_icons::Icon::try_from(name).unwrap_or_else(|_| {
                let mistake = || sysui_pictures::check_glyph(name).err().unwrap_or_default();
                UNKNOWN_ICONS.with(|unknown| unknown.warn(name, mistake));
                lucide_icons::Icon::SquareDashed
            });
            Self::Glyph { glyph: icon.unicode(), side, ink }
        };
        match *icon {
            Icon::Named(ref name) => glyph(name),
            Icon::Image(ref image) => Self::Picture {
                image: ById(image.clone()),
                width: side,
                height: side,
                radius: 0,
                cover: false,
            },
            Icon::Stencil(ref image) => Self::Stencil { image: ById(image.clone()), side, ink },
            Icon::Wifi { level: lit, alert } => level(Level::Wifi { lit, alert }),
            Icon::Signal { level: lit, bars, alert } => level(Level::Signal { lit, bars, alert }),
            Icon::Battery { level: percent, charging, saver } => {
                level(Level::Battery { percent, charging, saver })
            }
            _ => glyph("square-dashed"),
        }
    }

    fn image(&self) -> Option<&Image> {
        match self {
            Self::Picture { image, .. } | Self::Stencil { image, .. } => Some(&image.0),
            _ => None,
        }
    }

    /// Whether its image has no other owner, so that nobody can ask for it again.
    fn is_orphan(&self) -> bool {
        self.image().is_some_and(|image| Arc::strong_count(image.rgba()) == 1)
    }

    fn bytes_held(&self) -> usize {
        self.image().map_or(256, |image| image.rgba().len())
    }
}

#[derive(Clone)]
pub(crate) struct Bitmap {
    pub handle: Handle,
    pub size: Size,
    /// Whether it is text of which something is missing.
    pub is_cut: bool,
}

impl Bitmap {
    fn new(width: u32, height: u32, rgba: Vec<u8>) -> Self {
        let size = Size::new(width as f32, height as f32);
        Self { handle: Handle::from_rgba(width, height, rgba), size, is_cut: false }
    }
}

#[derive(Default)]
struct Cache {
    fonts: Fonts,
    /// Made when the first bitmap is drawn.
    typesetter: Option<Typesetter>,
    young: HashMap<Recipe, Option<Bitmap>>,
    old: HashMap<Recipe, Option<Bitmap>>,
    young_bytes: usize,
}

thread_local! {
    static CACHE: RefCell<Cache> = RefCell::default();
    static UNKNOWN_ICONS: WarnOnce = WarnOnce::default();
}

pub(crate) fn use_fonts(fonts: Fonts) {
    CACHE.with_borrow_mut(|cache| {
        if cache.fonts != fonts {
            *cache = Cache { fonts, ..Cache::default() };
        }
    });
}

/// `None` if there is nothing to draw.
pub(crate) fn bitmap(recipe: Recipe, scale: f32) -> Option<Bitmap> {
    CACHE.with_borrow_mut(|cache| {
        if let Some(known) = cache.young.get(&recipe) {
            return known.clone();
        }
        if recipe.image().is_some() {
            for generation in [&mut cache.young, &mut cache.old] {
                generation.retain(|recipe, _| !recipe.is_orphan());
            }
        }
        let typesetter = cache.typesetter.get_or_insert_with(|| Typesetter::new(&cache.fonts));
        let bitmap = cache.old.remove(&recipe).unwrap_or_else(|| draw(&recipe, typesetter));
        cache.young_bytes += recipe.bytes_held()
            + bitmap.as_ref().map_or(0, |it| 4 * (it.size.width * it.size.height) as usize);
        if cache.young_bytes as f32 > GENERATION as f32 * (scale / 2.0).powi(2).max(1.0) {
            (cache.old, cache.young_bytes) = (std::mem::take(&mut cache.young), 0);
            typesetter.forget_glyphs();
        }
        cache.young.insert(recipe, bitmap.clone());
        bitmap
    })
}

/// Frees every bitmap, for when a large window has gone.
pub fn forget() {
    CACHE.with_borrow_mut(|cache| {
        (cache.young, cache.old, cache.young_bytes) = Default::default();
        cache.typesetter.iter_mut().for_each(Typesetter::forget_glyphs);
    });
}

fn draw(recipe: &Recipe, typesetter: &mut Typesetter) -> Option<Bitmap> {
    let (pixmap, is_whole) = match *recipe {
        Recipe::Text(ref text) => typesetter.text(text)?,
        Recipe::Glyph { glyph, side, ink } => (typesetter.glyph(glyph, side, ink)?, true),
        Recipe::Level { level, side, ink } => (level.draw(side, ink)?, true),
        Recipe::Ring { side, permille, ink, track } => {
            (ring::draw(side, permille, ink, track)?, true)
        }
        Recipe::Svg { source, width, height } => {
            let image = sysui_pictures::draw_svg(source, width.max(height));
            let image = image.inspect_err(|cause| tracing::warn!("an SVG is not drawn: {cause}"));
            (picture(&image.ok()?, width, height, 0, false)?, true)
        }
        Recipe::Stencil { ref image, side, ink } => (stencil(&image.0, side, ink)?, true),
        // As an app's icon mostly is.
        Recipe::Picture { ref image, width, height, radius: 0, .. }
            if image.0.size() == (width, height) =>
        {
            return Some(Bitmap::new(width, height, image.0.rgba().to_vec()));
        }
        Recipe::Picture { ref image, width, height, radius, cover } => {
            (picture(&image.0, width, height, radius, cover)?, true)
        }
    };
    let bitmap = Bitmap::new(pixmap.width(), pixmap.height(), straight_rgba(pixmap));
    Some(Bitmap { is_cut: !is_whole, ..bitmap })
}

fn straight_rgba(pixmap: Pixmap) -> Vec<u8> {
    let mut rgba = pixmap.take();
    for [red, green, blue, alpha] in rgba.as_chunks_mut().0 {
        if (1..u8::MAX).contains(alpha) {
            let alpha = u16::from(*alpha);
            for channel in [red, green, blue] {
                *channel = ((u16::from(*channel) * 255 + alpha / 2) / alpha).min(255) as u8;
            }
        }
    }
    rgba
}

fn stencil(image: &Image, side: u32, Ink([red, green, blue]): Ink) -> Option<Pixmap> {
    let mut pixmap = picture(image, side, side, 0, false)?;
    for pixel in pixmap.pixels_mut() {
        *pixel = ColorU8::from_rgba(red, green, blue, pixel.alpha()).premultiply();
    }
    Some(pixmap)
}

fn picture(image: &Image, width: u32, height: u32, radius: u32, cover: bool) -> Option<Pixmap> {
    let mut pixmap = Pixmap::new(width, height)?;
    let (width, height) = (width as f32, height as f32);
    let fitted = |image: &Image| {
        let (columns, rows) = (image.size().0 as f32, image.size().1 as f32);
        let scale = if cover { f32::max } else { f32::min }(width / columns, height / rows);
        (columns * scale, rows * scale, scale)
    };
    // Averaging first keeps a large image from shimmering.
    let (full_width, full_height, _) = fitted(image);
    let image = image.clone().fit(2 * full_width.ceil() as u32, 2 * full_height.ceil() as u32);
    let (full_width, full_height, scale) = fitted(&image);
    let premultiplied = image
        .rgba()
        .chunks_exact(4)
        .map(|it| ColorU8::from_rgba(it[0], it[1], it[2], it[3]).premultiply());
    let bytes =
        premultiplied.flat_map(|it| [it.red(), it.green(), it.blue(), it.alpha()]).collect();
    let source = Pixmap::from_vec(bytes, IntSize::from_wh(image.size().0, image.size().1)?)?;

    let (left, top) = ((width - full_width) / 2.0, (height - full_height) / 2.0);
    let placement = Transform::from_row(scale, 0.0, 0.0, scale, left, top);
    let shader =
        Pattern::new(source.as_ref(), SpreadMode::Pad, FilterQuality::Bilinear, 1.0, placement);
    let shape = levels::rounded(
        left.max(0.0),
        top.max(0.0),
        full_width.min(width),
        full_height.min(height),
        radius as f32,
    )?;
    pixmap.fill_path(
        &shape,
        &Paint { shader, ..Paint::default() },
        Default::default(),
        Transform::identity(),
        None,
    );
    Some(pixmap)
}
