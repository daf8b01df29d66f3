//! Draws a progress ring.

use std::f32::consts::TAU;

use tiny_skia::{LineCap, Paint, PathBuilder, Pixmap, Stroke, Transform};

use super::Ink;

/// As a share of the diameter.
const THICKNESS: f32 = 0.08;

pub(super) fn draw(side: u32, permille: u16, ink: Ink, track: Ink) -> Option<Pixmap> {
    let mut pixmap = Pixmap::new(side, side)?;
    let (middle, width) = (side as f32 / 2.0, side as f32 * THICKNESS);
    let radius = middle - width / 2.0 - 0.5;
    for (steps, Ink([red, green, blue])) in [(1000, track), (permille, ink)] {
        let mut arc = PathBuilder::new();
        arc.move_to(middle, middle - radius);
        for step in 1..=steps {
            let (sin, cos) = (f32::from(step) / 1000.0 * TAU).sin_cos();
            arc.line_to(middle + radius * sin, middle - radius * cos);
        }
        let mut paint = Paint::default();
        paint.set_color_rgba8(red, green, blue, 255);
        let stroke = Stroke { width, line_cap: LineCap::Round, ..Stroke::default() };
        if let Some(arc) = arc.finish() {
            pixmap.stroke_path(&arc, &paint, &stroke, Transform::identity(), None);
        }
    }
    Some(pixmap)
}
