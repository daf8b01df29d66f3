//! Paints with iced's renderer, which can draw anything.

use iced_core::{Color, Font, Rectangle, Size};
use iced_graphics::{Viewport, damage};
use iced_renderer::Renderer;
use iced_tiny_skia::Layer;
use tiny_skia::{Mask, PixmapMut};

pub(crate) fn renderer() -> Renderer {
    Renderer::new(Font::with_name("Fira Sans"), 15.into())
}

#[derive(Default)]
pub(crate) struct Painter {
    /// The renderer's scratch space.
    mask: Option<Mask>,
}

impl Painter {
    pub fn paint(
        &mut self,
        renderer: &mut Renderer,
        pixels: &mut [u8],
        damage: Rectangle<u32>,
        viewport: &Viewport,
    ) {
        let Size { width, height } = viewport.physical_size();
        let fitting = self.mask.take().filter(|it| (it.width(), it.height()) == (width, height));
        self.mask = fitting.or_else(|| Mask::new(width, height));
        let pixmap = PixmapMut::from_bytes(pixels, width, height);
        let Some((mut pixmap, mask)) = pixmap.zip(self.mask.as_mut()) else { return };
        let damage = Rectangle::<f32>::from(damage) * viewport.scale_factor().recip();
        renderer.draw(&mut pixmap, mask, viewport, &[damage], Color::TRANSPARENT);
    }
}

/// One rectangle, because the renderer repaints a primitive for each rectangle that it touches.
pub(crate) fn damage(
    layers: &[Layer],
    before: Option<&[Layer]>,
    viewport: &Viewport,
) -> Option<Rectangle<u32>> {
    let whole = Rectangle::with_size(viewport.logical_size());
    let parts = before.map_or(vec![whole], |before| {
        damage::diff(before, layers, |layer| vec![layer.bounds], Layer::damage)
    });
    let merged = parts.into_iter().reduce(|merged, part| merged.union(&part))?;
    let merged = merged.intersection(&whole)? * viewport.scale_factor();
    let (x, y) = (merged.x as u32, merged.y as u32);
    let right = ((merged.x + merged.width).ceil() as u32).min(viewport.physical_width());
    let bottom = ((merged.y + merged.height).ceil() as u32).min(viewport.physical_height());
    (right > x && bottom > y).then(|| Rectangle { x, y, width: right - x, height: bottom - y })
}
