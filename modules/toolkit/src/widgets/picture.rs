//! Icons and images, and the leaf widget that they share with labels.

use iced_core::{
    Color, Layout, Length, Rectangle, Size, Theme, Widget,
    image::{self, FilterMethod, Renderer as _},
    layout::{Limits, Node},
    mouse::Cursor,
    renderer::Style,
    widget::{Operation, Tree},
};
use iced_renderer::Renderer;
use sysui_resources::{Icon, Image};

use crate::{
    Action, Element, Ui,
    raster::{self, Bitmap, Recipe},
    tree::{TextFacts, Visit},
};

impl Ui {
    /// An icon in a square of `size`. An image keeps its own colours. In a mirrored layout, an arrow
    /// or a chevron that points left points right.
    pub fn icon(&self, icon: impl Into<Icon>, size: f32, color: Color) -> Element {
        let icon = if self.is_mirrored { turned(icon.into()) } else { icon.into() };
        let side = self.pixels(size);
        self.leaf(color.a, None, move |_| Recipe::icon(&icon, side, color))
    }

    /// An image that covers a box with rounded corners. What sticks out is cut off.
    pub fn picture(&self, image: &Image, size: Size, radius: f32) -> Element {
        let [width, height, radius] = [size.width, size.height, radius].map(|it| self.pixels(it));
        let image = image.clone();
        self.leaf(self.opacity, None, move |_| Recipe::Picture {
            image: raster::ById(image.clone()),
            width,
            height,
            radius,
            cover: true,
        })
    }

    /// An SVG that is part of the program, such as a logo, as large as fits a box. It draws no `<text>`.
    pub fn svg(&self, source: &'static str, size: Size) -> Element {
        let [width, height] = [size.width, size.height].map(|side| self.pixels(side).min(4096));
        self.leaf(self.opacity, None, move |_| Recipe::Svg { source, width, height })
    }

    /// How many physical pixels a logical one has along its side.
    pub fn scale(&self) -> f32 {
        self.scale
    }

    /// A logical length in physical pixels.
    #[doc(hidden)]
    pub fn pixels(&self, length: f32) -> u32 {
        (length * self.scale).round() as u32
    }

    /// `recipe` is given the room that there is, in physical pixels.
    pub(crate) fn leaf(
        &self,
        opacity: f32,
        words: Option<Words>,
        recipe: impl Fn(Size<u32>) -> Recipe + 'static,
    ) -> Element {
        Element::new(Leaf { recipe, words, opacity, scale: self.scale, bitmap: None })
    }
}

fn turned(icon: Icon) -> Icon {
    let Icon::Named(name) = &icon else { return icon };
    match name.split_once('-') {
        Some((shape @ ("arrow" | "chevron"), "left")) => {
            Icon::Named(format!("{shape}-right").into())
        }
        Some((shape @ ("arrow" | "chevron"), "right")) => {
            Icon::Named(format!("{shape}-left").into())
        }
        _ => icon,
    }
}

/// What a label says, in a frame that is built for the tree.
#[derive(Clone)]
pub(crate) struct Words {
    pub content: String,
    pub ink: Color,
    pub is_own: bool,
}

struct Leaf<F> {
    recipe: F,
    words: Option<Words>,
    opacity: f32,
    scale: f32,
    bitmap: Option<Bitmap>,
}

impl<F: Fn(Size<u32>) -> Recipe> Widget<Action, Theme, Renderer> for Leaf<F> {
    fn size(&self) -> Size<Length> {
        Size::new(Length::Shrink, Length::Shrink)
    }

    fn layout(&mut self, _: &mut Tree, _: &Renderer, limits: &Limits) -> Node {
        let room = limits.max() * self.scale;
        let recipe = (self.recipe)(Size::new(room.width as u32, room.height as u32));
        self.bitmap = raster::bitmap(recipe, self.scale);
        let size =
            self.bitmap.as_ref().map_or(Size::ZERO, |bitmap| bitmap.size * self.scale.recip());
        Node::new(limits.resolve(Length::Shrink, Length::Shrink, size))
    }

    fn operate(
        &mut self,
        _: &mut Tree,
        layout: Layout<'_>,
        _: &Renderer,
        operation: &mut dyn Operation,
    ) {
        let Some(Words { content, ink, is_own }) = self.words.clone() else { return };
        // It is drawn at its full height, even where its layout has been squeezed.
        let size =
            self.bitmap.as_ref().map_or(Size::ZERO, |bitmap| bitmap.size * self.scale.recip());
        let is_squeezed = size.height > layout.bounds().height + 1.0;
        let is_cut = is_squeezed || self.bitmap.as_ref().is_none_or(|bitmap| bitmap.is_cut);
        let mut visit = Visit::Text(content, TextFacts { ink, is_own, is_cut });
        operation.custom(None, Rectangle::new(layout.position(), size), &mut visit);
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
        let Some(Bitmap { handle, size, .. }) = self
            .bitmap
            .as_ref()
            .filter(|_| self.words.is_none() && layout.bounds().intersects(viewport))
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
