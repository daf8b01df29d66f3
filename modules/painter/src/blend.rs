//! The loops that touch every pixel. `wide` makes them SSE2 on x86-64 and NEON on ARM.
//!
//! A pixel is a `u32` with alpha in its top byte and blue in its lowest. What lies below is
//! premultiplied, and what goes over it is not.

use bytemuck::{cast, pod_read_unaligned};
use wide::{u16x8, u32x4};

const ALTERNATE_BYTES: u32 = 0x00ff_00ff;
const ALPHAS: u128 = 0xff00_0000_ff00_0000_ff00_0000_ff00_0000;

/// Puts one colour over all of `row`.
pub(crate) fn fill(row: &mut [u32], color: u32) {
    if color >> 24 == 255 {
        return row.fill(color);
    }
    let color = u32x4::splat(color);
    let (fours, rest) = row.as_chunks_mut::<4>();
    for four in fours {
        *four = over(color, u32x4::from_array(*four)).to_array();
    }
    for pixel in rest {
        *pixel = over(color, u32x4::splat(*pixel)).to_array()[0];
    }
}

/// Puts as many RGBA pixels over `row` as it has.
pub(crate) fn copy(row: &mut [u32], rgba: &[u8], opacity: u8) {
    let ink = |rgba: u32x4| faded(swap_red_and_blue(rgba), opacity);
    let (fours, rest) = row.as_chunks_mut::<4>();
    let (rgba_fours, rgba_rest) = rgba.as_chunks::<16>();
    for (four, rgba) in fours.iter_mut().zip(rgba_fours) {
        // Most of a label is empty, and most of a picture solid.
        let rgba: u32x4 = pod_read_unaligned(rgba);
        *four = match cast::<_, u128>(rgba) & ALPHAS {
            0 => continue,
            ALPHAS if opacity == 255 => swap_red_and_blue(rgba).to_array(),
            _ => over(ink(rgba), u32x4::from_array(*four)).to_array(),
        };
    }
    for (pixel, rgba) in rest.iter_mut().zip(rgba_rest.as_chunks().0) {
        let rgba = u32x4::splat(u32::from_le_bytes(*rgba));
        *pixel = over(ink(rgba), u32x4::splat(*pixel)).to_array()[0];
    }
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
