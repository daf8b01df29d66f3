//! Draws the sample's cards.

use sysui_sdk::{Error, Png, Result, wallet::CardsRequest};
use tiny_skia::{
    Color, FillRule, GradientStop, LineCap, LineJoin, LinearGradient, Paint, PathBuilder, Pixmap,
    Rect, Shader, SpreadMode, Stroke, Transform,
};

use super::Design;

const WIDTH: f32 = 700.0;
const HEIGHT: f32 = 440.0;

pub(super) fn draw(design: &Design, request: &CardsRequest) -> Result<Png> {
    let width = request.card_width.max(16);
    let scale = width as f32 / WIDTH;
    let pixels = Pixmap::new(width, (HEIGHT * scale).round() as u32).ok_or("no room to draw")?;
    let mut face = Face { pixels, transform: Transform::from_scale(scale, scale) };
    face.fill(gradient((0.0, 0.0), (WIDTH, HEIGHT), design.colors), |path| {
        Rect::from_ltrb(-9.0, -9.0, WIDTH + 9.0, HEIGHT + 9.0)
            .into_iter()
            .for_each(|it| path.push_rect(it));
    });
    (design.pattern)(&mut face);
    if design.barcode.is_none() {
        payment_marks(&mut face, design.number);
    }
    face.encode().map_err(Error::failed)
}

fn payment_marks(face: &mut Face, number: &str) {
    chip(face);
    face.stroke(white(0.9), 7.0, |path| {
        for (x, reach) in [(588.0, 11.0), (602.0, 20.0), (616.0, 29.0), (630.0, 38.0)] {
            path.move_to(x, 86.0 - reach);
            path.quad_to(x + reach * 0.6, 86.0, x, 86.0 + reach);
        }
    });
    face.fill(white(1.0), |path| {
        (0..4_u8).for_each(|dot| path.push_circle(68.0 + 26.0 * f32::from(dot), 362.0, 7.0));
    });
    face.stroke(white(1.0), 5.5, |path| {
        for (place, character) in number.chars().enumerate() {
            digit(path, character, 186.0 + 40.0 * place as f32, 340.0);
        }
    });
}

pub(super) fn discs(face: &mut Face) {
    for (x, y, radius) in [(640.0, 430.0, 290.0), (640.0, 430.0, 180.0), (120.0, -130.0, 250.0)] {
        face.fill(white(0.09), |path| path.push_circle(x, y, radius));
    }
}

pub(super) fn waves(face: &mut Face) {
    for drop in [0.0, 70.0, 140.0] {
        face.fill(white(0.09), |path| {
            path.move_to(150.0 + drop * 1.6, HEIGHT + 9.0);
            path.cubic_to(
                430.0 + drop,
                440.0,
                400.0 + drop,
                170.0 + drop,
                WIDTH + 9.0,
                140.0 + drop,
            );
            path.line_to(WIDTH + 9.0, HEIGHT + 9.0);
        });
    }
}

pub(super) fn routes(face: &mut Face) {
    for (x, y) in [(400.0, 200.0), (480.0, 270.0), (560.0, 340.0)] {
        face.stroke(white(0.16), 16.0, |path| {
            let bend = [(x, HEIGHT + 9.0), (x, y + 60.0), (x + 60.0, y), (WIDTH + 9.0, y)];
            line(path, (0.0, 0.0), &bend);
        });
        face.fill(white(0.6), |path| path.push_circle(x + 60.0, y, 14.0));
    }
}

pub(super) fn rings(face: &mut Face) {
    face.stroke(Shader::SolidColor(rgb(0xe9cf8f, 0.35)), 2.5, |path| {
        (1..8_u8).for_each(|ring| path.push_circle(620.0, 400.0, 36.0 * f32::from(ring)));
    });
}

fn chip(face: &mut Face) {
    let corner = (60.0, 160.0);
    // A thick line with round joins leaves round corners.
    face.stroke(gradient(corner, (164.0, 238.0), [0xf8e7b0, 0xcfa650]), 30.0, |path| {
        let spiral = [
            (15.0, 39.0),
            (15.0, 15.0),
            (89.0, 15.0),
            (89.0, 63.0),
            (15.0, 63.0),
            (15.0, 39.0),
            (89.0, 39.0),
        ];
        line(path, corner, &spiral);
    });
    face.stroke(Shader::SolidColor(rgb(0x7a5a17, 0.55)), 2.5, |path| {
        for (x, edge) in [(35.0, 1.0), (69.0, 103.0)] {
            line(path, corner, &[(x, 1.0), (x, 77.0)]);
            [26.0, 52.0].into_iter().for_each(|y| line(path, corner, &[(x, y), (edge, y)]));
        }
    });
}

/// In a box of 26 by 44.
fn digit(path: &mut PathBuilder, digit: char, x: f32, y: f32) {
    let mut ovals = |ovals: &[(f32, f32, f32)]| {
        let boxes = ovals.iter().filter_map(|&(inset, top, bottom)| {
            Rect::from_ltrb(x + inset, y + top, x + 26.0 - inset, y + bottom)
        });
        boxes.for_each(|it| path.push_oval(it));
    };
    match digit {
        '0' => ovals(&[(0.0, 0.0, 44.0)]),
        '8' => ovals(&[(2.0, 0.0, 20.0), (0.0, 20.0, 44.0)]),
        '1' => line(path, (x, y), &[(5.0, 8.0), (16.0, 0.0), (16.0, 44.0)]),
        '4' => line(path, (x, y), &[(20.0, 44.0), (20.0, 0.0), (0.0, 31.0), (27.0, 31.0)]),
        _ => line(path, (x, y), &[(0.0, 0.0), (26.0, 0.0), (9.0, 44.0)]),
    }
}

fn line(path: &mut PathBuilder, (left, top): (f32, f32), points: &[(f32, f32)]) {
    points.iter().take(1).for_each(|(x, y)| path.move_to(left + x, top + y));
    points.iter().skip(1).for_each(|(x, y)| path.line_to(left + x, top + y));
}

fn rgb(color: u32, alpha: f32) -> Color {
    let [_, red, green, blue] = color.to_be_bytes();
    Color::from_rgba8(red, green, blue, (alpha * 255.0) as u8)
}

fn white(alpha: f32) -> Shader<'static> {
    Shader::SolidColor(rgb(0xffffff, alpha))
}

fn gradient(from: (f32, f32), to: (f32, f32), [first, last]: [u32; 2]) -> Shader<'static> {
    let stops =
        vec![GradientStop::new(0.0, rgb(first, 1.0)), GradientStop::new(1.0, rgb(last, 1.0))];
    LinearGradient::new(from.into(), to.into(), stops, SpreadMode::Pad, Transform::identity())
        .unwrap_or(Shader::SolidColor(rgb(first, 1.0)))
}

/// A card being drawn, in units of which it has 700 by 440.
pub(super) struct Face {
    pixels: Pixmap,
    transform: Transform,
}

impl Face {
    fn fill(&mut self, shader: Shader, shape: impl FnOnce(&mut PathBuilder)) {
        if let Some(path) = trace(shape) {
            let paint = Paint { shader, ..Paint::default() };
            self.pixels.fill_path(&path, &paint, FillRule::Winding, self.transform, None);
        }
    }

    fn stroke(&mut self, shader: Shader, width: f32, shape: impl FnOnce(&mut PathBuilder)) {
        if let Some(path) = trace(shape) {
            let (line_cap, line_join) = (LineCap::Round, LineJoin::Round);
            let stroke = Stroke { width, line_cap, line_join, ..Stroke::default() };
            let paint = Paint { shader, ..Paint::default() };
            self.pixels.stroke_path(&path, &paint, &stroke, self.transform, None);
        }
    }

    /// Every pixel is opaque, so premultiplied and straight alpha are the same.
    fn encode(&self) -> std::result::Result<Png, png::EncodingError> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.pixels.width(), self.pixels.height());
        encoder.set_color(png::ColorType::Rgba);
        encoder.write_header()?.write_image_data(self.pixels.data())?;
        Ok(Png(bytes))
    }
}

fn trace(shape: impl FnOnce(&mut PathBuilder)) -> Option<tiny_skia::Path> {
    let mut path = PathBuilder::new();
    shape(&mut path);
    path.finish()
}
