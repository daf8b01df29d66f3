//! Turns a frame that iced has recorded into pixels, and paints only what has changed.
//!
//! Nearly every frame is boxes of one colour and unscaled bitmaps. Those are painted row by row, and
//! a row that already looks right is left alone. A frame with anything else in it, such as a gradient,
//! a shadow or iced's own text, goes to iced's renderer, which is several times slower.

mod blend;
mod general;
mod outline;
mod rows;
mod scrim;
mod shape;

use std::{
    hash::{BuildHasher, Hash},
    rc::Rc,
};

use iced_core::{Rectangle, Size};
use iced_graphics::Viewport;
use iced_renderer::Renderer;
use iced_tiny_skia::Layer;
use outline::Outlines;
use rows::{Fingerprint, Rows};
pub use scrim::Scrim;

/// Holds one frame at a time.
pub struct Painter {
    /// What the widgets record a frame with.
    pub renderer: Renderer,
    /// Whether the host shows a frame's [`scrim`](Self::scrim) itself.
    pub leaves_out_scrim: bool,
    scrim: Option<Scrim>,
    viewport: Viewport,
    outlines: Outlines,
    /// `None` if the frame needs iced's renderer.
    rows: Option<Rows>,
    general: general::Painter,
}

/// What some pixels were last painted with. By default that is unknown.
#[derive(Default)]
pub struct Painted(Content);

#[derive(Default)]
enum Content {
    #[default]
    Unknown,
    Blank,
    Rows(Rc<[Fingerprint]>),
    Layers(Vec<Layer>),
}

impl Painted {
    /// For pixels that are all zero. Rows with nothing on them are then never touched, and take no memory.
    pub fn blank() -> Self {
        Self(Content::Blank)
    }

    fn row(&self, y: usize) -> Option<Fingerprint> {
        match &self.0 {
            Content::Blank => Some(rows::BLANK),
            Content::Rows(rows) => rows.get(y).copied(),
            _ => None,
        }
    }

    fn layers(&self) -> Option<&[Layer]> {
        if let Content::Layers(layers) = &self.0 { Some(layers) } else { None }
    }
}

impl Default for Painter {
    fn default() -> Self {
        Self {
            renderer: general::renderer(),
            leaves_out_scrim: false,
            scrim: None,
            viewport: Viewport::with_physical_size(Size::new(1, 1), 1.0),
            outlines: Outlines::default(),
            rows: None,
            general: general::Painter::default(),
        }
    }
}

impl Painter {
    /// Makes what the renderer has recorded the frame to paint. `size` is in physical pixels.
    pub fn finish_frame(&mut self, size: Size<u32>, scale: f32) {
        self.viewport = Viewport::with_physical_size(size, scale);
        let layers = self.renderer.layers();
        let scrim = scrim::find(layers).filter(|_| self.leaves_out_scrim);
        let shapes = shape::of_layers(layers, scrim.is_some(), &self.viewport, &mut self.outlines);
        self.outlines.forget_unused();
        self.rows = shapes.map(|shapes| Rows::new(shapes, size));
        self.scrim = scrim.filter(|_| self.rows.is_some());
    }

    /// What has been left out of the frame, to be shown behind it.
    pub fn scrim(&self) -> Option<Scrim> {
        self.scrim
    }

    /// The part of the frame that differs from what `painted` holds, in physical pixels.
    pub fn damage(&mut self, painted: &Painted) -> Option<Rectangle<u32>> {
        match &self.rows {
            Some(rows) => rows.damage(|y| painted.row(y)),
            None => general::damage(self.renderer.layers(), painted.layers(), &self.viewport),
        }
    }

    /// Brings premultiplied BGRA pixels of the frame's size up to date.
    pub fn paint(&mut self, pixels: &mut [u8], painted: &mut Painted) {
        if let Some(rows) = &self.rows {
            rows.paint(pixels.as_chunks_mut().0, |y| painted.row(y));
        } else if let Some(damage) = self.damage(painted) {
            self.general.paint(&mut self.renderer, pixels, damage, &self.viewport);
        }
        *painted = self.painted();
    }

    /// Stands for pixels that show this frame.
    pub fn painted(&mut self) -> Painted {
        Painted(match &self.rows {
            Some(rows) => Content::Rows(rows.fingerprints.clone()),
            None => Content::Layers(self.renderer.layers().to_vec()),
        })
    }
}

fn hash(value: impl Hash) -> u64 {
    foldhash::quality::FixedState::default().hash_one(value)
}
