//! The loops that touch every pixel. `wide` makes them SSE2 on x86-64 and NEON on ARM.
//!
//! What lies below is premultiplied, and what goes over it is not.

use bytemuck::cast;
use wide::{u16x8, u32x4};

/// Blue, green, red and alpha, unless it is called `rgba`.
pub(crate) type Pixel = [u8; 4];

const ALTERNATE_BYTES: u32 = 0x00ff_00ff;
const FOUR_ALPHAS: u128 = 0xff00_0000_ff00_0000_ff00_0000_ff00_0000;

/// Puts one colour over all of `row`.
pub(crate) fn fill(row: &mut [Pixel], color: Pixel) {
    if color[3] == 255 {
        return row.fill(color);
    }
    let (fours, rest) = row.as_chunks_mut::<4>();
    for four in fours {
        *four = cast(over(cast([color; 4]), cast(*four)));
    }
    for pixel in rest {
        *pixel = first(over(cast([color; 4]), cast([*pixel; 4])));
    }
}

/// Puts `rgba` over a row of the same length.
pub(crate) fn copy(row: &mut [Pixel], rgba: &[Pixel], opacity: u8) {
    let ink = |rgba: [Pixel; 4]| faded(swap_red_and_blue(cast(rgba)), opacity);
    let (fours, rest) = row.as_chunks_mut::<4>();
    let (rgba_fours, rgba_rest) = rgba.as_chunks::<4>();
    for (four, rgba) in fours.iter_mut().zip(rgba_fours) {
        // Most of a label is empty, and most of a picture solid.
        match cast::<_, u128>(*rgba) & FOUR_ALPHAS {
            0 => {}
            FOUR_ALPHAS if opacity == 255 => *four = cast(ink(*rgba)),
            _ => *four = cast(over(ink(*rgba), cast(*four))),
        }
    }
    for (pixel, rgba) in rest.iter_mut().zip(rgba_rest) {
        *pixel = first(over(ink([*rgba; 4]), cast([*pixel; 4])));
    }
}

#[inline(always)]
fn first(pixels: u32x4) -> Pixel {
    pixels.to_array()[0].to_le_bytes()
}

#[inline(always)]
fn over(above: u32x4, below: u32x4) -> u32x4 {
    let alpha = above >> 24_u32;
    let share: u16x8 = cast(alpha | alpha << 16_u32);
    let rest = u16x8::splat(255) - share;
    // Every other byte gets 16 bits to be multiplied in.
    let spread = |pixels: u32x4| -> u16x8 { cast(pixels & u32x4::splat(ALTERNATE_BYTES)) };
    let mix =
        |above, below| -> u32x4 { cast(div_255(spread(above) * share + spread(below) * rest)) };
    let opaque = above | u32x4::splat(0xff00_0000);
    mix(above, below) | mix(opaque >> 8_u32, below >> 8_u32) << 8_u32
}

#[inline(always)]
fn swap_red_and_blue(pixels: u32x4) -> u32x4 {
    let both = pixels & u32x4::splat(ALTERNATE_BYTES);
    (pixels ^ both) | both << 16_u32 | both >> 16_u32
}

#[inline(always)]
fn faded(pixels: u32x4, opacity: u8) -> u32x4 {
    if opacity == 255 {
        return pixels;
    }
    let alpha: u16x8 = cast(pixels >> 24_u32);
    let alpha: u32x4 = cast(div_255(alpha * u16x8::splat(opacity.into())));
    pixels & u32x4::splat(0x00ff_ffff) | alpha << 24_u32
}

/// Rounds to the nearest.
#[inline(always)]
fn div_255(product: u16x8) -> u16x8 {
    let product = product + u16x8::splat(128);
    (product + (product >> 8_u32)) >> 8_u32
}
