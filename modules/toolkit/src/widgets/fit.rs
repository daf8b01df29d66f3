//! Layouts that adapt to the room that they are given.

use iced_core::{
    Clipboard, Event, Layout, Length, Rectangle, Shell, Size, Theme, Widget,
    layout::{Limits, Node},
    mouse::Cursor,
    renderer::Style,
    widget::{Operation, Tree},
};
use iced_renderer::Renderer;

use super::{Behaviour, wrap};
use crate::{Action, Alignment, Element, Ui, widget::column};

impl Ui {
    /// The first of these that is low enough for its room, or else the last.
    /// The height of each but the last must not be `Fill`.
    pub fn first_low_enough(&self, choices: impl IntoIterator<Item = Element>) -> Element {
        let unbounded = |room: Size| Size::new(room.width, f32::INFINITY);
        Element::new(FirstFit { choices: choices.into_iter().collect(), unbounded, chosen: 0 })
    }

    /// Like [`first_low_enough`](Self::first_low_enough), for the width.
    pub fn first_narrow_enough(&self, choices: impl IntoIterator<Item = Element>) -> Element {
        let unbounded = |room: Size| Size::new(f32::INFINITY, room.height);
        Element::new(FirstFit { choices: choices.into_iter().collect(), unbounded, chosen: 0 })
    }

    /// `upper` over `lower`, both centred. Unlike in a column, `upper` gets only the height that
    /// `lower` leaves, which is taken to be one target.
    pub fn above(&self, upper: impl Into<Element>, gap: f32, lower: impl Into<Element>) -> Element {
        let upper = wrap(upper, Leaving(self.theme.target + gap));
        column![upper, lower.into()].spacing(gap).align_x(Alignment::Center).into()
    }

    /// Makes a container large enough to touch, and lets it grow beyond that with its content.
    pub fn at_least_a_target(&self, content: impl Into<Element>) -> Element {
        wrap(content, AtLeast(self.theme.target))
    }
}

struct AtLeast(f32);

impl Behaviour for AtLeast {
    fn layout(&self, limits: &Limits, content: impl FnOnce(&Limits) -> Node) -> Node {
        let content = content(&limits.min_width(self.0).min_height(self.0));
        Node::with_children(content.size(), vec![content])
    }
}

struct Leaving(f32);

impl Behaviour for Leaving {
    fn layout(&self, limits: &Limits, content: impl FnOnce(&Limits) -> Node) -> Node {
        let content = content(&limits.shrink(Size::new(0.0, self.0)));
        Node::with_children(content.size(), vec![content])
    }
}

struct FirstFit {
    choices: Vec<Element>,
    /// The room to measure a choice in.
    unbounded: fn(Size) -> Size,
    chosen: usize,
}

impl Widget<Action, Theme, Renderer> for FirstFit {
    fn size(&self) -> Size<Length> {
        Size::new(Length::Shrink, Length::Shrink)
    }

    fn children(&self) -> Vec<Tree> {
        self.choices.iter().map(Tree::new).collect()
    }

    fn diff(&self, tree: &mut Tree) {
        tree.diff_children(&self.choices);
    }

    fn layout(&mut self, tree: &mut Tree, renderer: &Renderer, limits: &Limits) -> Node {
        let room = limits.max();
        let last = self.choices.len().saturating_sub(1);
        for (at, (choice, state)) in self.choices.iter_mut().zip(&mut tree.children).enumerate() {
            let room_for_it = if at == last { room } else { (self.unbounded)(room) };
            let node = choice.as_widget_mut().layout(
                state,
                renderer,
                &Limits::new(Size::ZERO, room_for_it),
            );
            if at == last || node.size().width <= room.width && node.size().height <= room.height {
                self.chosen = at;
                return Node::with_children(node.size(), vec![node]);
            }
        }
        Node::default()
    }

    fn draw(
        &self,
        tree: &Tree,
        renderer: &mut Renderer,
        theme: &Theme,
        style: &Style,
        layout: Layout<'_>,
        cursor: Cursor,
        viewport: &Rectangle,
    ) {
        let Some(layout) = layout.children().next() else { return };
        let state = &tree.children[self.chosen];
        let choice = self.choices[self.chosen].as_widget();
        choice.draw(state, renderer, theme, style, layout, cursor, viewport);
    }

    fn operate(
        &mut self,
        tree: &mut Tree,
        layout: Layout<'_>,
        renderer: &Renderer,
        operation: &mut dyn Operation,
    ) {
        let Some(layout) = layout.children().next() else { return };
        let choice = self.choices[self.chosen].as_widget_mut();
        choice.operate(&mut tree.children[self.chosen], layout, renderer, operation);
    }

    fn update(
        &mut self,
        tree: &mut Tree,
        event: &Event,
        layout: Layout<'_>,
        cursor: Cursor,
        renderer: &Renderer,
        clipboard: &mut dyn Clipboard,
        shell: &mut Shell<'_, Action>,
        viewport: &Rectangle,
    ) {
        let Some(layout) = layout.children().next() else { return };
        let state = &mut tree.children[self.chosen];
        let choice = self.choices[self.chosen].as_widget_mut();
        choice.update(state, event, layout, cursor, renderer, clipboard, shell, viewport);
    }
}
