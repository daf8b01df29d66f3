//! The fast paths must give the picture that iced's renderer gives, whatever was painted before.

use fastrand::Rng;
use iced_core::{
    Background, Border, Color, Rectangle, Renderer as _, Shadow, Size,
    border::Radius,
    gradient::Linear,
    image::{FilterMethod, Handle, Image, Renderer as _},
    renderer::Quad,
};
use iced_graphics::Viewport;
use sysui_painter::{Painted, Painter, Scrim};
use tiny_skia::{Mask, Pixmap};

const SIZE: Size<u32> = Size::new(203, 150);
const BYTES: usize = (4 * SIZE.width * SIZE.height) as usize;

#[derive(Clone)]
enum Piece {
    Box(Quad, Background),
    Bitmap(Image, Rectangle),
}

#[derive(Clone)]
struct Frame {
    scale: f32,
    /// Each with the rectangle that it is cut to.
    pieces: Vec<(Piece, Rectangle)>,
}

fn color(random: &mut Rng) -> Color {
    let alpha = if random.bool() { 1.0 } else { random.f32() };
    Color::from_rgba8(random.u8(..), random.u8(..), random.u8(..), alpha)
}

/// In logical pixels, and often partly off the screen.
fn rectangle(random: &mut Rng, scale: f32) -> Rectangle {
    let step = random.choice([1.0, 1.0, 0.5, 0.37]).unwrap();
    let mut length =
        |least: i32, most: i32| (random.i32(least..most) as f32 / scale / step).round() * step;
    let (x, y) = (length(-40, 180), length(-40, 130));
    Rectangle { x, y, width: length(6, 220), height: length(6, 170) }
}

fn piece(random: &mut Rng, scale: f32) -> (Piece, Rectangle) {
    let bounds = rectangle(random, scale);
    let clip = if random.bool() { rectangle(random, scale) } else { Rectangle::INFINITE };
    if random.u8(..3) == 0 {
        let (width, height) = (random.u32(1..60), random.u32(1..40));
        // The last row and column are empty: iced repeats them if the bitmap begins off the screen.
        let is_last = |pixel| pixel % width == width - 1 || pixel / width == height - 1;
        let pixel = |at| if is_last(at) { [0; 4] } else { random.u32(..).to_le_bytes() };
        let rgba: Vec<u8> = (0..width * height).flat_map(pixel).collect();
        let image = Image::new(Handle::from_rgba(width, height, rgba))
            .filter_method(FilterMethod::Nearest)
            .opacity(color(random).a);
        let on_a_pixel = |at: f32| ((at * scale).round() + 0.25_f32.copysign(at)) / scale;
        let position = [on_a_pixel(bounds.x), on_a_pixel(bounds.y)].into();
        let size = Size::new(width as f32 / scale, height as f32 / scale);
        return (Piece::Bitmap(image, Rectangle::new(position, size)), clip);
    }
    let radius = random.choice([0.0, 4.0, 12.0, 500.0]).unwrap();
    let radius = if random.bool() { Radius::new(radius) } else { Radius::default().bottom(radius) };
    let width = random.choice([0.0, 0.0, 1.5]).unwrap();
    let border = Border { color: color(random), width, radius };
    (Piece::Box(Quad { bounds, border, ..Quad::default() }, color(random).into()), clip)
}

fn frame(random: &mut Rng) -> Frame {
    let scale = random.choice([1.0, 1.25, 1.5, 2.0, 3.0]).unwrap();
    Frame { scale, pieces: (0..random.usize(1..8)).map(|_| piece(random, scale)).collect() }
}

fn record(painter: &mut Painter, frame: &Frame) {
    painter.renderer.reset(Rectangle::INFINITE);
    for (piece, clip) in frame.pieces.iter().cloned() {
        painter.renderer.with_layer(clip, |renderer| match piece {
            Piece::Box(quad, background) => renderer.fill_quad(quad, background),
            Piece::Bitmap(image, bounds) => renderer.draw_image(image, bounds, clip),
        });
    }
    painter.finish_frame(SIZE, frame.scale);
}

fn afresh(frame: &Frame) -> Vec<u8> {
    let (mut painter, mut pixels) = (Painter::default(), vec![0xaa; BYTES]);
    record(&mut painter, frame);
    painter.paint(&mut pixels, &mut Painted::default());
    pixels
}

fn by_iced(frame: &Frame) -> Vec<u8> {
    let mut painter = Painter::default();
    record(&mut painter, frame);
    let viewport = Viewport::with_physical_size(SIZE, frame.scale);
    let mut pixmap = Pixmap::new(SIZE.width, SIZE.height).unwrap();
    let mut mask = Mask::new(SIZE.width, SIZE.height).unwrap();
    let all = [Rectangle::with_size(viewport.logical_size())];
    painter.renderer.draw(&mut pixmap.as_mut(), &mut mask, &viewport, &all, Color::TRANSPARENT);
    pixmap.take()
}

/// By how much each pixel differs, in its worst channel.
fn differences(a: &[u8], b: &[u8]) -> Vec<u8> {
    let worst =
        |(a, b): (&[u8], &[u8])| a.iter().zip(b).map(|(a, b)| a.abs_diff(*b)).max().unwrap();
    a.chunks(4).zip(b.chunks(4)).map(worst).collect()
}

#[test]
fn rows_look_as_iced_draws_them() {
    for seed in 0..400 {
        let frame = frame(&mut Rng::with_seed(seed));
        let differences = differences(&afresh(&frame), &by_iced(&frame));
        // iced samples a curve differently when it is cut or moved, which shifts its soft edge a little.
        let on_edges = differences.iter().filter(|difference| **difference > 8).count();
        let worst = differences.into_iter().max().unwrap();
        assert!(on_edges < 300 && worst < 128, "seed {seed}: {on_edges} differ, by up to {worst}");
    }
}

fn change(frame: &mut Frame, random: &mut Rng) {
    let at = random.usize(..frame.pieces.len());
    let other = random.usize(..frame.pieces.len());
    let by = random.choice([-7.0, -1.0, 0.25, 1.0, 20.0]).unwrap();
    match (random.u8(..7), &mut frame.pieces[at]) {
        (0, (Piece::Box(Quad { bounds, .. }, _) | Piece::Bitmap(_, bounds), _)) => bounds.x += by,
        (1, (Piece::Box(Quad { bounds, .. }, _) | Piece::Bitmap(_, bounds), _)) => bounds.y += by,
        (2, (Piece::Box(_, background), _)) => *background = color(random).into(),
        (2, (Piece::Bitmap(image, _), _)) => image.opacity = random.f32(),
        (3, (Piece::Box(quad, _), _)) => quad.bounds.height += by.abs(),
        (4, (_, clip)) => *clip = rectangle(random, frame.scale),
        (5, _) => frame.pieces.swap(at, other),
        (_, whole) => *whole = piece(random, frame.scale),
    }
}

#[test]
fn painting_only_what_changed_gives_the_same_picture() {
    for seed in 0..60 {
        let random = &mut Rng::with_seed(seed);
        let (mut frame, mut painter) = (frame(random), Painter::default());
        let mut buffers = [(); 3].map(|()| (vec![0; BYTES], Painted::blank()));
        let (mut screen, mut on_screen) = (vec![0xaa; BYTES], Painted::default());
        for step in 0..25 {
            change(&mut frame, random);
            record(&mut painter, &frame);
            let (pixels, painted) = &mut buffers[random.usize(..3)];
            painter.paint(pixels, painted);
            // A compositor takes only the rows that it is told of.
            if let Some(Rectangle { y, height, .. }) = painter.damage(&on_screen) {
                let bytes = |row: u32| (4 * SIZE.width * row) as usize;
                let rows = bytes(y)..bytes(y + height);
                screen[rows.clone()].copy_from_slice(&pixels[rows]);
            }
            on_screen = painter.painted();
            let expected = afresh(&frame);
            assert!(*pixels == expected && screen == expected, "seed {seed}, step {step}");
        }
    }
}

fn with_box(quad: Quad, background: impl Into<Background>) -> Frame {
    Frame { scale: 2.0, pieces: vec![(Piece::Box(quad, background.into()), Rectangle::INFINITE)] }
}

fn sheet(height: f32) -> Quad {
    let border = Border::default().rounded(Radius::default().bottom(4.0));
    Quad { bounds: Rectangle::with_size([90.0, height].into()), border, ..Quad::default() }
}

#[test]
fn a_sheet_that_grows_is_painted_only_at_its_edge() {
    let mut painter = Painter::default();
    record(&mut painter, &with_box(sheet(40.0), Color::WHITE));
    let before = painter.painted();
    assert_eq!(painter.damage(&before), None);
    record(&mut painter, &with_box(sheet(45.0), Color::WHITE));
    let damage = painter.damage(&before).unwrap();
    assert!(damage.y >= 72 && damage.y + damage.height == 90, "{damage:?}");
}

#[test]
fn what_rows_cannot_show_is_left_to_iced() {
    let gradient = Linear::new(1.0).add_stop(0.0, Color::BLACK).add_stop(1.0, Color::WHITE);
    let shadow = Shadow { color: Color::BLACK, offset: [5.0, 5.0].into(), blur_radius: 4.0 };
    let image = Image::new(Handle::from_rgba(2, 2, vec![200; 16]));
    let stretched = Piece::Bitmap(image, Rectangle::with_size([30.0, 30.0].into()));
    let plain = with_box(sheet(50.0), Color::WHITE);
    let (mut painter, mut pixels, mut painted) =
        (Painter::default(), vec![0; BYTES], Painted::blank());
    for frame in [
        with_box(sheet(40.0), gradient),
        with_box(Quad { shadow, ..sheet(40.0) }, Color::WHITE),
        with_box(sheet(4e6), Color::WHITE),
        Frame { scale: 2.0, pieces: vec![(stretched, Rectangle::INFINITE)] },
    ] {
        for (frame, expected) in [(&frame, by_iced(&frame)), (&plain, afresh(&plain))] {
            record(&mut painter, frame);
            painter.paint(&mut pixels, &mut painted);
            assert!(pixels == expected);
        }
    }
}

#[test]
fn a_box_with_no_area_paints_nothing() {
    for (width, height) in [(0.0, 9.0), (9.0, 0.0), (1e-4, 1e-4), (-5.0, 9.0), (f32::NAN, 9.0)] {
        let bounds = Rectangle { x: 10.3, y: 10.0, width, height };
        assert!(afresh(&with_box(Quad { bounds, ..sheet(1.0) }, Color::WHITE)) == [0; BYTES]);
    }
}

#[test]
fn a_scrim_is_left_out_only_where_the_host_can_show_it_alike() {
    let dimmed =
        Quad { bounds: Rectangle::new([0.0, 20.0].into(), [90.0, 50.0].into()), ..Quad::default() };
    let half_black = Color::BLACK.scale_alpha(0.5);
    let mut painter = Painter::default();
    painter.leaves_out_scrim = true;

    record(&mut painter, &with_box(dimmed, half_black));
    let area = Rectangle { x: 0, y: 20, width: 90, height: 50 };
    assert_eq!(painter.scrim(), Some(Scrim { area, bgra: [0, 0, 0, 128] }));
    assert_eq!(painter.damage(&Painted::blank()), None);

    let off_the_grid = Quad { bounds: dimmed.bounds.shrink(0.5), ..dimmed };
    let mut over_a_sheet = with_box(sheet(40.0), Color::WHITE);
    over_a_sheet.pieces.extend(with_box(dimmed, half_black).pieces);
    let mut under_a_gradient = with_box(dimmed, half_black);
    under_a_gradient.pieces.extend(with_box(sheet(40.0), Linear::new(1.0)).pieces);
    let rounded = with_box(sheet(40.0), half_black);
    for frame in [with_box(off_the_grid, half_black), rounded, over_a_sheet, under_a_gradient] {
        record(&mut painter, &frame);
        let mut pixels = vec![0; BYTES];
        painter.paint(&mut pixels, &mut Painted::blank());
        assert!(painter.scrim().is_none() && pixels == afresh(&frame));
    }
}
