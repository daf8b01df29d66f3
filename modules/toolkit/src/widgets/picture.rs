//! Icons and images, and the leaf widget that they share with labels.

use iced_core::{
    Color, Layout, Length, Rectangle, Size, Theme, Widget,
    image::{self, FilterMethod, Renderer as _},
    layout::{Limits, Node},
    mouse::Cursor,
    renderer::Style,
    widget::Tree,
};
use iced_renderer::Renderer;
use sysui_resources::{Icon, Image};

use crate::{
    Action, Element, Ui,
    raster::{self, Bitmap, Recipe},
};

impl Ui {
    /// An icon in a square of `size`. An image keeps its own colours.
    pub fn icon(&self, icon: impl Into<Icon>, size: f32, color: Color) -> Element {
        let (icon, side) = (icon.into(), self.pixels(size));
        self.leaf(color.a, move |_| Recipe::icon(&icon, side, color))
    }

    /// An image that covers a box with rounded corners. What sticks out is cut off.
    pub fn picture(&self, image: &Image, size: Size, radius: f32) -> Element {
        let [width, height, radius] = [size.width, size.height, radius].map(|it| self.pixels(it));
        let image = image.clone();
        self.leaf(1.0, move |_| Recipe::Picture {
            image: raster::ById(image.clone()),
            width,
            height,
            radius,
            cover: true,
        })
    }

    pub(super) fn pixels(&self, length: f32) -> u32 {
        (length * self.scale).round() as u32
    }

    /// `recipe` is given the width that there is room for, in physical pixels.
    pub(super) fn leaf(&self, opacity: f32, recipe: impl Fn(u32) -> Recipe + 'static) -> Element {
        Element::new(Leaf { recipe, opacity, scale: self.scale, bitmap: None })
    }
}

struct Leaf<F> {
    recipe: F,
    opacity: f32,
    scale: f32,
    bitmap: Option<Bitmap>,
}

impl<F: Fn(u32) -> Recipe> Widget<Action, Theme, Renderer> for Leaf<F> {
    fn size(&self) -> Size<Length> {
        Size::new(Length::Shrink, Length::Shrink)
    }

    fn layout(&mut self, _: &mut Tree, _: &Renderer, limits: &Limits) -> Node {
        self.bitmap = raster::bitmap((self.recipe)((limits.max().width * self.scale) as u32));
        let size =
            self.bitmap.as_ref().map_or(Size::ZERO, |bitmap| bitmap.size * self.scale.recip());
        Node::new(limits.resolve(Length::Shrink, Length::Shrink, size))
    }

    fn draw(
        &self,
        _: &Tree,
        renderer: &mut Renderer,
        _: &Theme,
        _: &Style,
        layout: Layout<'_>,
        _: Cursor,
        viewport: &Rectangle,
    ) {
        let Some(Bitmap { handle, size }) =
            self.bitmap.as_ref().filter(|_| layout.bounds().intersects(viewport))
        else {
            return;
        };
        // The renderer truncates towards zero; this lands it on the nearest physical pixel.
        let snap = |at: f32| (at * self.scale).round() + 0.25_f32.copysign(at);
        let position = layout.position();
        let bounds =
            Rectangle::new([snap(position.x), snap(position.y)].into(), *size) * self.scale.recip();
        let image =
            image::Image::new(handle).filter_method(FilterMethod::Nearest).opacity(self.opacity);
        renderer.draw_image(image, bounds, *viewport);
    }
}
