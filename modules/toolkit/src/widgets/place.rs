//! Shows part of some content through an opening: the base of sliding, paging and scrolling.

use iced_core::{
    Event, Length, Rectangle, Renderer as _, Shell, Size,
    layout::{Limits, Node},
    mouse::Cursor,
};
use iced_renderer::Renderer;

use super::{Behaviour, wrap};
use crate::{Action, Element, Ui, tree::Mark};

impl Ui {
    /// Fills the room that it is given, with `content` at `place` within it and cut off at its edges.
    pub fn place(&self, content: impl Into<Element>, place: Rectangle) -> Element {
        opening(content, move |_, layout| {
            layout(&Limits::new(Size::ZERO, place.size())).move_to(place.position())
        })
    }

    /// Fills the room that it is given with `content`, or leaves it empty if it is lower than `least`.
    #[doc(hidden)]
    pub fn unless_cramped(&self, least: f32, content: impl Into<Element>) -> Element {
        opening(content, move |room, layout| {
            let node =
                layout(&Limits::new(Size::ZERO, Size::new(room.width, room.height.max(least))));
            node.move_to([0.0, if room.height < least { room.height } else { 0.0 }])
        })
    }
}

/// `arrange` gets the opening's size, and lays the content out.
pub(crate) fn opening(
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

    fn mark(&self) -> Option<Mark> {
        Some(Mark::Clip)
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
