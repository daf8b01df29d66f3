//! The icons that show a level, drawn on a grid of 24 by 24.

use std::f32::consts::FRAC_PI_4;

use tiny_skia::{BlendMode, FillRule, Paint, Path, PathBuilder, Pixmap, Transform};

use super::Ink;

const UNLIT: u8 = 80;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Level {
    Wifi { lit: u8, alert: bool },
    Signal { lit: u8, bars: u8, alert: bool },
    Battery { percent: u8, charging: bool, saver: bool },
}

impl Level {
    pub(super) fn draw(self, side: u32, ink: Ink) -> Option<Pixmap> {
        let mut pen = Pen { pixmap: Pixmap::new(side, side)?, ink };
        match self {
            Self::Wifi { lit, alert } => {
                pen.paint(fan(18.0), UNLIT);
                pen.paint(fan([0.0, 7.5, 11.0, 14.5, 18.0][usize::from(lit.min(4))]), u8::MAX);
                pen.alert(alert);
            }
            Self::Signal { lit, bars, alert } => {
                let bars = bars.clamp(1, 8);
                let step = 20.0 / f32::from(bars);
                for bar in 0..bars {
                    let height = 6.0 + 12.0 * f32::from(bar) / f32::from(bars.max(2) - 1);
                    let shape = rounded(
                        2.5 + step * f32::from(bar),
                        21.0 - height,
                        step * 0.72,
                        height,
                        1.0,
                    );
                    pen.paint(shape, if bar < lit { u8::MAX } else { UNLIT });
                }
                pen.alert(alert);
            }
            Self::Battery { percent, charging, saver } => {
                let charge = (17.0 * f32::from(percent.min(100)) / 100.0).max(1.5);
                pen.paint(
                    rounded(9.5, 2.0, 5.0, 3.0, 1.0),
                    if percent >= 95 { u8::MAX } else { UNLIT },
                );
                pen.paint(rounded(6.5, 4.0, 11.0, 17.0, 2.0), UNLIT);
                pen.paint(rounded(6.5, 21.0 - charge, 11.0, charge, 2.0), u8::MAX);
                if charging {
                    pen.contrast(polygon(&[
                        (13.2, 6.5),
                        (8.6, 13.6),
                        (11.4, 13.6),
                        (10.8, 18.8),
                        (15.4, 11.4),
                        (12.6, 11.4),
                    ]));
                } else if saver {
                    pen.contrast(rounded(11.0, 8.5, 2.0, 8.0, 0.0));
                    pen.contrast(rounded(8.0, 11.5, 3.0, 2.0, 0.0));
                    pen.contrast(rounded(13.0, 11.5, 3.0, 2.0, 0.0));
                }
            }
        }
        Some(pen.pixmap)
    }
}

struct Pen {
    pixmap: Pixmap,
    ink: Ink,
}

impl Pen {
    /// Replaces whatever is under the shape.
    fn paint(&mut self, shape: Option<Path>, alpha: u8) {
        self.fill(shape, alpha, BlendMode::Source);
    }

    /// A hole where the icon is lit, and ink where it is not.
    fn contrast(&mut self, shape: Option<Path>) {
        self.fill(shape, u8::MAX, BlendMode::Xor);
    }

    fn alert(&mut self, alert: bool) {
        if alert {
            self.paint(rounded(16.5, 8.0, 9.0, 17.0, 1.5), 0);
            self.paint(rounded(18.7, 10.0, 2.8, 7.0, 1.0), u8::MAX);
            self.paint(rounded(18.7, 18.6, 2.8, 2.8, 1.4), u8::MAX);
        }
    }

    fn fill(&mut self, shape: Option<Path>, alpha: u8, blend_mode: BlendMode) {
        let (Ink([red, green, blue]), scale) = (self.ink, self.pixmap.width() as f32 / 24.0);
        let mut paint = Paint { blend_mode, ..Paint::default() };
        paint.set_color_rgba8(red, green, blue, alpha);
        if let Some(shape) = shape {
            self.pixmap.fill_path(
                &shape,
                &paint,
                FillRule::Winding,
                Transform::from_scale(scale, scale),
                None,
            );
        }
    }
}

/// A slice of a circle that stands on its point.
fn fan(radius: f32) -> Option<Path> {
    let on_arc = |step: i8| {
        let (sin, cos) = (f32::from(step) / 8.0 * FRAC_PI_4 * 0.88).sin_cos();
        (12.0 + radius * sin, 21.0 - radius * cos)
    };
    polygon(&[(12.0, 21.0)].into_iter().chain((-8..=8).map(on_arc)).collect::<Vec<_>>())
        .filter(|_| radius > 0.0)
}

fn polygon(points: &[(f32, f32)]) -> Option<Path> {
    let mut path = PathBuilder::new();
    path.move_to(points[0].0, points[0].1);
    points[1..].iter().for_each(|&(x, y)| path.line_to(x, y));
    path.close();
    path.finish()
}

pub(super) fn rounded(left: f32, top: f32, width: f32, height: f32, radius: f32) -> Option<Path> {
    let (right, bottom, radius) =
        (left + width, top + height, radius.min(width / 2.0).min(height / 2.0));
    // How far a control point is from its corner, for a cubic that follows a circle.
    let pull = radius * 0.448;
    let mut path = PathBuilder::new();
    path.move_to(left + radius, top);
    path.line_to(right - radius, top);
    path.cubic_to(right - pull, top, right, top + pull, right, top + radius);
    path.line_to(right, bottom - radius);
    path.cubic_to(right, bottom - pull, right - pull, bottom, right - radius, bottom);
    path.line_to(left + radius, bottom);
    path.cubic_to(left + pull, bottom, left, bottom - pull, left, bottom - radius);
    path.line_to(left, top + radius);
    path.cubic_to(left, top + pull, left + pull, top, left + radius, top);
    path.close();
    path.finish()
}
