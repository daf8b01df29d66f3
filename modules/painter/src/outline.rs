//! Which pixels a rounded box, or its border, covers.
//!
//! iced draws the box once with its straight parts taken out. That serves for every box with the same
//! corners, whatever its size and colour.

use std::{ops::Range, rc::Rc};

use foldhash::HashMap;
use iced_core::{Border, Color, Rectangle, Renderer as _, Size, border::Radius, renderer::Quad};
use iced_graphics::Viewport;

use crate::{general, hash};

/// In physical pixels. Larger corners would take too much memory.
const LARGEST_RADIUS: f32 = 1024.0;
/// Up to here an `f32` still holds a fraction of a pixel.
const FARTHEST: f32 = 1e6;

/// Neighbouring pixels that are covered alike.
#[derive(Hash)]
pub(crate) struct Run {
    pub columns: Range<i32>,
    pub coverage: u8,
}

struct Row {
    runs: Vec<Run>,
    hash: u64,
}

/// A box on the screen.
pub(crate) struct Outline {
    x: Axis,
    y: Axis,
    small: Rc<[Row]>,
}

/// The box along one axis, in physical pixels.
#[derive(Clone, Copy)]
struct Axis {
    /// The first pixel that it touches, and how far into that it begins.
    first: i32,
    fraction: f32,
    small_length: f32,
    /// Which pixel of the small box is repeated, and how many more times.
    middle: i32,
    repeats: i32,
}

impl Axis {
    /// Within `reach` of either end, the pixels differ from each other.
    fn new(start: f32, length: f32, reach: f32) -> Self {
        let middle = reach.ceil() + 2.0;
        let repeats = (length - 2.0 * middle - 1.0).floor().max(0.0);
        // So that a box that has moved by whole pixels is known again, in spite of rounding errors.
        let evened = |value: f32| (value * 256.0).round() / 256.0;
        let start = evened(start);
        Self {
            first: start.floor() as i32,
            fraction: start - start.floor(),
            small_length: evened(length - repeats),
            middle: middle as i32,
            repeats: repeats as i32,
        }
    }

    fn small_pixels(self) -> u32 {
        (self.fraction + self.small_length).ceil() as u32
    }

    /// Where an edge between two pixels of the small box is on the screen.
    fn stretched(self, edge: i32) -> i32 {
        self.first + edge + if edge > self.middle { self.repeats } else { 0 }
    }
}

impl Outline {
    pub fn rows(&self) -> Range<i32> {
        self.y.first..self.y.stretched(self.small.len() as i32)
    }

    /// Decides where the runs of a row go.
    pub fn columns(&self) -> [i32; 3] {
        [self.x.first, self.x.middle, self.x.repeats]
    }

    pub fn hash_of_row(&self, y: i32) -> u64 {
        self.row(y).hash
    }

    fn row(&self, y: i32) -> &Row {
        let Axis { first, middle, repeats, .. } = self.y;
        let row = y - first;
        &self.small[row.min(middle.max(row - repeats)) as usize]
    }

    pub fn runs(&self, y: i32) -> impl Iterator<Item = Run> {
        self.row(y).runs.iter().map(|Run { columns, coverage }| Run {
            columns: self.x.stretched(columns.start)..self.x.stretched(columns.end),
            coverage: *coverage,
        })
    }
}

/// The small boxes of this frame and the one before, by the bits of their measures.
#[derive(Default)]
pub(crate) struct Outlines {
    used: HashMap<[u32; 9], Rc<[Row]>>,
    unused: HashMap<[u32; 9], Rc<[Row]>>,
}

impl Outlines {
    /// The inside of a box, or with a `line` the border of that width. All are physical pixels.
    ///
    /// `None` if it is too large.
    pub fn get(&mut self, bounds: Rectangle, radius: Radius, line: f32) -> Option<Outline> {
        let Rectangle { x, y, width, height } = bounds;
        let half = width.min(height) / 2.0;
        let radii = <[f32; 4]>::from(radius).map(|radius| radius.min(half).max(0.0));
        let line = line.min(half);
        let reach = radii.into_iter().fold(line, f32::max);
        if reach > LARGEST_RADIUS || !([x, y, width, height].iter()).all(|it| it.abs() < FARTHEST) {
            return None;
        }
        let (x, y) = (Axis::new(x, width, reach), Axis::new(y, height, reach));
        let [a, b, c, d] = radii;
        let key = [x.fraction, x.small_length, y.fraction, y.small_length, a, b, c, d, line];
        let key = key.map(f32::to_bits);
        let small = self.used.entry(key).or_insert_with(|| {
            self.unused.remove(&key).unwrap_or_else(|| draw_small(x, y, radii, line))
        });
        Some(Outline { x, y, small: small.clone() })
    }

    /// Call it once a frame.
    pub fn forget_unused(&mut self) {
        self.unused = std::mem::take(&mut self.used);
    }
}

fn draw_small(x: Axis, y: Axis, radii: [f32; 4], line: f32) -> Rc<[Row]> {
    let size = Size::new(x.small_pixels(), y.small_pixels());
    if x.small_length == 0.0 || y.small_length == 0.0 {
        return Rc::new([]);
    }
    let [top_left, top_right, bottom_right, bottom_left] = radii;
    let radius = Radius { top_left, top_right, bottom_right, bottom_left };
    let border = Border { color: Color::WHITE, width: line, radius };
    let bounds =
        Rectangle { x: x.fraction, y: y.fraction, width: x.small_length, height: y.small_length };
    let inside = if line > 0.0 { Color::TRANSPARENT } else { Color::WHITE };

    let mut renderer = general::renderer();
    renderer.fill_quad(Quad { bounds, border, ..Quad::default() }, inside);
    let mut pixels = vec![0_u32; (size.width * size.height) as usize];
    general::Painter::default().paint(
        &mut renderer,
        bytemuck::cast_slice_mut(&mut pixels),
        Rectangle { x: 0, y: 0, width: size.width, height: size.height },
        &Viewport::with_physical_size(size, 1.0),
    );
    pixels.chunks(size.width as usize).map(row_of).collect()
}

fn row_of(pixels: &[u32]) -> Row {
    let mut end = 0;
    let run = |alike: &[u32]| {
        let start = end;
        end += alike.len() as i32;
        Run { columns: start..end, coverage: (alike[0] >> 24) as u8 }
    };
    let runs: Vec<_> = pixels.chunk_by(u32::eq).map(run).filter(|run| run.coverage > 0).collect();
    Row { hash: hash(&runs), runs }
}
