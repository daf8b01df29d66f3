//! Shows part of some content through an opening: the base of sliding, paging and scrolling.

use iced_core::{
    Event, Length, Rectangle, Renderer as _, Shell, Size,
    layout::{Limits, Node},
    mouse::Cursor,
};
use iced_renderer::Renderer;

use super::{Behaviour, wrap};
use crate::{Action, Element, Ui};

impl Ui {
    /// Fills the room that it is given, with `content` at `place` within it and cut off at its edges.
    pub fn place(&self, content: impl Into<Element>, place: Rectangle) -> Element {
        opening(content, move |_, layout| {
            layout(&Limits::new(Size::ZERO, place.size())).move_to(place.position())
        })
    }
}

/// `arrange` gets the opening's size, and lays the content out.
pub(super) fn opening(
    content: impl Into<Element>,
    arrange: impl Fn(Size, Layout<'_>) -> Node + 'static,
) -> Element {
    wrap(content, Opening(arrange))
}

type Layout<'a> = Box<dyn FnOnce(&Limits) -> Node + 'a>;

struct Opening<Arrange>(Arrange);

impl<Arrange: Fn(Size, Layout<'_>) -> Node + 'static> Behaviour for Opening<Arrange> {
    fn size(&self, _: Size<Length>) -> Size<Length> {
        Size::new(Length::Fill, Length::Fill)
    }

    fn layout(&self, limits: &Limits, content: impl FnOnce(&Limits) -> Node) -> Node {
        Node::with_children(limits.max(), vec![self.0(limits.max(), Box::new(content))])
    }

    fn draw(
        &self,
        renderer: &mut Renderer,
        bounds: Rectangle,
        viewport: Rectangle,
        content: impl FnOnce(&mut Renderer, Rectangle),
    ) {
        if let Some(visible) = bounds.intersection(&viewport) {
            renderer.with_layer(visible, |renderer| content(renderer, visible));
        }
    }

    fn update(
        &self,
        _: &Event,
        bounds: Rectangle,
        cursor: Cursor,
        shell: &mut Shell<'_, Action>,
        content: impl FnOnce(Cursor, &mut Shell<'_, Action>),
    ) {
        content(if cursor.is_over(bounds) { cursor } else { Cursor::Unavailable }, shell);
    }
}
