//! What the simulated rear camera sees: an empty parking bay in front of a wall.

use sysui_resources::Image;

const SIZE: (u32, u32) = (960, 540);
const HORIZON: f32 = 0.22;
const WALL_FOOT: f32 = 0.36;

pub(super) fn frame() -> Option<Image> {
    let (width, height) = SIZE;
    let pixel = |at: u32| {
        color((at % width) as f32 / width as f32 - 0.5, (at / width) as f32 / height as f32)
    };
    Image::from_rgba(width, height, (0..width * height).flat_map(pixel).collect::<Vec<_>>()).ok()
}

/// `x` runs from -0.5 to 0.5, and `y` from 0 at the top to 1.
fn color(x: f32, y: f32) -> [u8; 4] {
    // Where on the ground the ray lands, in metres.
    let distance = 1.0 / (y - HORIZON);
    let (aside, pixel_size) = ((x * distance * 2.0).abs(), distance / 400.0);
    let stripe = |from_middle: f32, half_width: f32| {
        ((half_width - from_middle.abs()) / pixel_size).clamp(0.0, 1.0)
    };
    let mix = |under: [f32; 3], over: [f32; 3], share: f32| {
        std::array::from_fn(|at| under[at] + (over[at] - under[at]) * share)
    };
    let rgb: [f32; 3] = if y < WALL_FOOT {
        mix([96.0, 104.0, 116.0], [150.0, 154.0, 160.0], y / WALL_FOOT)
    } else {
        let asphalt = mix([82.0, 85.0, 92.0], [44.0, 46.0, 52.0], y);
        let bay = mix(asphalt, [226.0, 226.0, 220.0], stripe((aside % 2.6) - 1.3, 0.06));
        let guide = match distance {
            ..1.9 => [240.0, 72.0, 60.0],
            ..2.8 => [250.0, 200.0, 50.0],
            _ => [80.0, 210.0, 110.0],
        };
        let is_rung = aside > 0.6
            && aside < 0.9
            && [1.9, 2.8, 4.2].iter().any(|it| (it - distance).abs() < it * it * 0.005);
        mix(
            bay,
            guide,
            if is_rung { 1.0 } else { stripe(aside - 0.9, 0.025) * f32::from(distance < 4.25) },
        )
    };
    [rgb[0] as u8, rgb[1] as u8, rgb[2] as u8, u8::MAX]
}
