//! The two things that can be painted row by row: a box of one colour, and an unscaled bitmap.

use std::ops::Range;

use iced_core::{
    Background, Bytes, Color, Rectangle,
    image::{Handle, Id},
    renderer::Quad,
};
use iced_graphics::{Image, Viewport};
use iced_tiny_skia::Layer;

use crate::{
    blend::{self, Pixel},
    hash,
    outline::{Outline, Outlines},
};

/// In physical pixels.
pub(crate) struct Shape {
    /// Those of its rows that are in sight.
    pub rows: Range<i32>,
    /// What lies outside these columns is cut off.
    clip: Range<i32>,
    kind: Kind,
    /// A hash of what all its rows have in common.
    style: u64,
}

enum Kind {
    Box { outline: Outline, rgba: [u8; 4] },
    Bitmap { id: Id, rgba: Bytes, columns: Range<i32>, top: i32, opacity: u8 },
}

/// From the bottom up, or `None` if the layers have something that is no shape.
pub(crate) fn of_layers(
    layers: &[Layer],
    mut skips_first_quad: bool,
    viewport: &Viewport,
    outlines: &mut Outlines,
) -> Option<Vec<Shape>> {
    let scale = viewport.scale_factor();
    let size = viewport.physical_size();
    let screen = Rectangle::with_size([size.width as f32, size.height as f32].into());
    let mut shapes = Vec::new();
    for layer in layers {
        if !layer.text.is_empty() || !layer.primitives.is_empty() {
            return None;
        }
        let Some(clip) = screen.intersection(&(layer.bounds * scale)) else { continue };
        for (quad, background) in &layer.quads {
            let bounds = quad.bounds * scale;
            let has_area = bounds.width > 0.0 && bounds.height > 0.0;
            if std::mem::take(&mut skips_first_quad) || !has_area || !clip.intersects(&bounds) {
                continue;
            }
            // Like iced, it keeps the soft edge of a box that is not cut.
            let clip = if bounds.is_within(&clip) { screen } else { clip };
            for (color, line) in strokes(quad, background)? {
                let outline = outlines.get(bounds, quad.border.radius * scale, line * scale)?;
                let rows = outline.rows();
                shapes.push(Shape::new(
                    Kind::Box { outline, rgba: color.into_rgba8() },
                    rows,
                    clip,
                ));
            }
        }
        for image in &layer.images {
            shapes.push(bitmap(image, scale, clip)?);
        }
    }
    Some(shapes)
}

/// The colours of a quad's inside and border, each with the width of its line.
fn strokes(quad: &Quad, background: &Background) -> Option<impl Iterator<Item = (Color, f32)>> {
    let Background::Color(inside) = *background else { return None };
    let border = (quad.border.width > 0.0).then_some((quad.border.color, quad.border.width));
    let strokes = [(inside, 0.0)].into_iter().chain(border).filter(|(color, _)| color.a > 0.0);
    (quad.shadow.color.a == 0.0).then_some(strokes)
}

fn bitmap(image: &Image, scale: f32, clip: Rectangle) -> Option<Shape> {
    let Image::Raster { image, bounds, .. } = image else { return None };
    let Handle::Rgba { id, width, height, ref pixels } = image.handle else { return None };
    let bounds = *bounds * scale;
    let is_unscaled = (bounds.width - width as f32).abs() < 0.01
        && (bounds.height - height as f32).abs() < 0.01
        && image.rotation.0 == 0.0;
    let is_whole = pixels.len() as u64 == 4 * u64::from(width) * u64::from(height);
    let (left, top) = (bounds.x as i32, bounds.y as i32);
    let columns = left..left.checked_add_unsigned(width)?;
    let rows = top..top.checked_add_unsigned(height)?;
    let opacity = (image.opacity * 255.0).round() as u8;
    let kind = Kind::Bitmap { id, rgba: pixels.clone(), columns, top, opacity };
    (is_unscaled && is_whole).then(|| Shape::new(kind, rows, clip))
}

impl Shape {
    fn new(kind: Kind, rows: Range<i32>, clip: Rectangle) -> Self {
        let pixels =
            |start: f32, length: f32| start.round() as i32..(start + length).round() as i32;
        let rows = within(&rows, &pixels(clip.y, clip.height));
        let clip = pixels(clip.x, clip.width);
        let style = match &kind {
            Kind::Box { outline, rgba } => hash((outline.columns(), rgba, &clip)),
            Kind::Bitmap { id, columns, opacity, .. } => hash((id, columns, opacity, &clip)),
        };
        Self { rows, clip, kind, style }
    }

    pub fn is_box(&self) -> bool {
        matches!(self.kind, Kind::Box { .. })
    }

    /// Stands for all that decides what [`paint`](Self::paint) does to row `y`.
    pub fn describe(&self, y: i32) -> (u64, u64) {
        match &self.kind {
            Kind::Box { outline, .. } => (self.style, outline.hash_of_row(y)),
            Kind::Bitmap { top, .. } => (self.style, (y - top) as u64),
        }
    }

    pub fn paint(&self, y: i32, row: &mut [Pixel]) {
        let indices = |columns: Range<i32>| columns.start as usize..columns.end as usize;
        match &self.kind {
            Kind::Box { outline, rgba: [red, green, blue, alpha] } => {
                for run in outline.runs(y) {
                    let alpha = (u16::from(*alpha) * u16::from(run.coverage) + 127) / 255;
                    let color = [*blue, *green, *red, alpha as u8];
                    blend::fill(&mut row[indices(within(&run.columns, &self.clip))], color);
                }
            }
            Kind::Bitmap { rgba, columns, top, opacity, .. } => {
                let shown = within(columns, &self.clip);
                if !shown.is_empty() {
                    let first =
                        (y - top) as usize * columns.len() + (shown.start - columns.start) as usize;
                    let rgba = &rgba.as_chunks().0[first..][..shown.len()];
                    blend::copy(&mut row[indices(shown)], rgba, *opacity);
                }
            }
        }
    }
}

/// It lies within `limits` even if it is empty.
fn within(range: &Range<i32>, limits: &Range<i32>) -> Range<i32> {
    range.start.clamp(limits.start, limits.end)..range.end.clamp(limits.start, limits.end)
}
