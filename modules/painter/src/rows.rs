//! A frame as rows of pixels. Rows with the same fingerprint look the same, in any frame.

use std::rc::Rc;

use iced_core::{Rectangle, Size};

use crate::{hash, shape::Shape};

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
                *fingerprint = hash((*fingerprint, shape.describe(y)));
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

    /// A row is put together in the processor's cache, so each pixel goes to memory only once.
    pub fn paint(&self, pixels: &mut [u8], before: impl Fn(usize) -> Option<Fingerprint>) {
        let mut row = vec![0_u32; self.width];
        let mut in_row = BLANK;
        let changed: Vec<_> = self.changed(before).collect();
        for band in changed.chunk_by(|a, b| a / BAND == b / BAND) {
            let (top, bottom) = (band[0] as i32, band[band.len() - 1] as i32);
            let is_near = |shape: &&Shape| shape.rows.start <= bottom && shape.rows.end > top;
            let near: Vec<_> = self.shapes.iter().filter(is_near).collect();
            for &y in band {
                if std::mem::replace(&mut in_row, self.fingerprints[y]) != in_row {
                    compose(&mut row, y as i32, &near);
                }
                let bytes: &[u8] = bytemuck::cast_slice(&row);
                pixels[y * bytes.len()..][..bytes.len()].copy_from_slice(bytes);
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

fn compose(row: &mut [u32], y: i32, shapes: &[&Shape]) {
    row.fill(0);
    for shape in shapes.iter().filter(|shape| shape.rows.contains(&y)) {
        shape.paint(y, row);
    }
}
