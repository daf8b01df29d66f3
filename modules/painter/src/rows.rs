//! A frame as rows of pixels. Rows with the same fingerprint look the same, in any frame.

use std::rc::Rc;

use iced_core::{Rectangle, Size};

use crate::{blend::Pixel, hash, shape::Shape};

/// A hash of all that is painted on a row.
pub(crate) type Fingerprint = u64;
pub(crate) const BLANK: Fingerprint = 0;

/// The shapes are sorted out for this many rows at a time.
const BAND: usize = 32;

pub(crate) struct Rows {
    shapes: Vec<Shape>,
    width: usize,
    pub fingerprints: Rc<[Fingerprint]>,
}

impl Rows {
    pub fn new(shapes: Vec<Shape>, size: Size<u32>) -> Self {
        let mut fingerprints = vec![BLANK; size.height as usize];
        for shape in &shapes {
            for y in shape.rows.clone() {
                let fingerprint = &mut fingerprints[y as usize];
                *fingerprint = with_shape(*fingerprint, shape, y);
            }
        }
        Self { shapes, width: size.width as usize, fingerprints: fingerprints.into() }
    }

    /// `before` gives the fingerprint of what a row shows now, if that is known.
    pub fn damage(&self, before: impl Fn(usize) -> Option<Fingerprint>) -> Option<Rectangle<u32>> {
        let mut changed = self.changed(before);
        let first = changed.next()? as u32;
        let last = changed.next_back().map_or(first, |last| last as u32);
        Some(Rectangle { x: 0, y: first, width: self.width as u32, height: last + 1 - first })
    }

    pub fn paint(&self, pixels: &mut [Pixel], before: impl Fn(usize) -> Option<Fingerprint>) {
        let mut ground = Ground { pixels: vec![[0; 4]; self.width], fingerprint: BLANK };
        let changed: Vec<_> = self.changed(before).collect();
        for band in changed.chunk_by(|a, b| a / BAND == b / BAND) {
            let (top, bottom) = (band[0] as i32, band[band.len() - 1] as i32);
            let is_near = |shape: &&Shape| shape.rows.start <= bottom && shape.rows.end > top;
            let near: Vec<_> = self.shapes.iter().filter(is_near).collect();
            for &index in band {
                let row = &mut pixels[index * self.width..][..self.width];
                let y = index as i32;
                let shapes = near.iter().copied().filter(|shape| shape.rows.contains(&y));
                let boxes = shapes.clone().take_while(|shape| shape.is_box());
                row.copy_from_slice(ground.with(boxes, y));
                shapes.skip_while(|shape| shape.is_box()).for_each(|shape| shape.paint(y, row));
            }
        }
    }

    fn changed(
        &self,
        before: impl Fn(usize) -> Option<Fingerprint>,
    ) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.fingerprints.len()).filter(move |&y| before(y) != Some(self.fingerprints[y]))
    }
}

/// The boxes that lie under all the bitmaps of a row. The next row mostly has the same.
struct Ground {
    pixels: Vec<Pixel>,
    fingerprint: Fingerprint,
}

impl Ground {
    fn with<'a>(&mut self, boxes: impl Iterator<Item = &'a Shape> + Clone, y: i32) -> &[Pixel] {
        let wanted = boxes.clone().fold(BLANK, |below, shape| with_shape(below, shape, y));
        if self.fingerprint != wanted {
            self.fingerprint = wanted;
            self.pixels.fill([0; 4]);
            boxes.for_each(|shape| shape.paint(y, &mut self.pixels));
        }
        &self.pixels
    }
}

fn with_shape(below: Fingerprint, shape: &Shape, y: i32) -> Fingerprint {
    hash((below, shape.describe(y)))
}
