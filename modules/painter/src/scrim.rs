//! The see-through colour at the very back of a frame, which a compositor can show for next to nothing.

use iced_core::{Background, Border, Rectangle};
use iced_tiny_skia::Layer;

/// A rectangle of one colour, behind all else.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scrim {
    /// In logical pixels.
    pub area: Rectangle<u32>,
    /// Premultiplied.
    pub bgra: [u8; 4],
}

/// If there is one, it is the first quad of the layers.
pub(crate) fn find(layers: &[Layer]) -> Option<Scrim> {
    let layer = layers.iter().find(|layer| !layer.quads.is_empty() || !layer.images.is_empty())?;
    let (quad, Background::Color(color)) = layer.quads.first()? else { return None };
    let window = layers[0].bounds;
    let in_sight = quad.bounds.intersection(&layer.bounds)?.intersection(&window)?;
    let Rectangle { x, y, width, height } = in_sight;
    let is_on_the_grid = [x, y, width, height].iter().all(|it| it.fract() == 0.0 && *it >= 0.0);
    let is_plain = quad.border == Border::default() && quad.shadow.color.a == 0.0;
    let area = Rectangle { x: x as u32, y: y as u32, width: width as u32, height: height as u32 };
    let [red, green, blue, alpha] = color.into_rgba8();
    let times_alpha = |channel: u8| ((u16::from(channel) * u16::from(alpha) + 127) / 255) as u8;
    let bgra = [times_alpha(blue), times_alpha(green), times_alpha(red), alpha];
    (is_on_the_grid && is_plain && (1..255).contains(&alpha)).then_some(Scrim { area, bgra })
}
