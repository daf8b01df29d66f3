//! A widget around one other, so that each such widget writes only what it changes.

use iced_core::{
    Clipboard, Event, Layout, Length, Rectangle, Shell, Size, Theme, Widget,
    layout::{Limits, Node},
    mouse::Cursor,
    renderer::Style,
    widget::{Operation, Tree},
};
use iced_renderer::Renderer;

use crate::{
    Action, Element,
    tree::{Mark, Visit},
};

/// What a wrapper does differently from the widget in it. By default, it passes each call on.
pub trait Behaviour: 'static {
    /// How much room it asks for.
    fn size(&self, content: Size<Length>) -> Size<Length> {
        content
    }

    /// A node with no child leaves the content undrawn and deaf.
    fn layout(&self, limits: &Limits, content: impl FnOnce(&Limits) -> Node) -> Node {
        let content = content(limits);
        Node::with_children(content.size(), vec![content])
    }

    /// Draws the part that is within `viewport`.
    fn draw(
        &self,
        renderer: &mut Renderer,
        _bounds: Rectangle,
        viewport: Rectangle,
        content: impl FnOnce(&mut Renderer, Rectangle),
    ) {
        content(renderer, viewport);
    }

    /// What it means for the tree of what is on screen.
    fn mark(&self) -> Option<Mark> {
        None
    }

    /// Lets the walk that makes the tree into the content.
    fn operate(&self, content: impl FnOnce()) {
        content();
    }

    /// Takes an event.
    fn update(
        &self,
        _event: &Event,
        _bounds: Rectangle,
        cursor: Cursor,
        shell: &mut Shell<'_, Action>,
        content: impl FnOnce(Cursor, &mut Shell<'_, Action>),
    ) {
        content(cursor, shell);
    }
}

/// Whether one of iced's own widgets has taken the event, and so will want those that follow.
pub(super) fn is_taken_by_iced(shell: &Shell<'_, Action>) -> bool {
    shell.is_event_captured() && shell.is_empty()
}

/// `content`, with a behaviour of its own round it.
pub fn wrap(content: impl Into<Element>, behaviour: impl Behaviour) -> Element {
    Element::new(Wrapper { content: content.into(), behaviour })
}

struct Wrapper<B> {
    content: Element,
    behaviour: B,
}

impl<B: Behaviour> Widget<Action, Theme, Renderer> for Wrapper<B> {
    fn size(&self) -> Size<Length> {
        self.behaviour.size(self.content.as_widget().size())
    }

    fn children(&self) -> Vec<Tree> {
        vec![Tree::new(&self.content)]
    }

    fn diff(&self, tree: &mut Tree) {
        tree.diff_children(std::slice::from_ref(&self.content));
    }

    fn layout(&mut self, tree: &mut Tree, renderer: &Renderer, limits: &Limits) -> Node {
        let content = self.content.as_widget_mut();
        self.behaviour
            .layout(limits, |limits| content.layout(&mut tree.children[0], renderer, limits))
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
        let Some(inner) = layout.children().next() else { return };
        self.behaviour.draw(renderer, layout.bounds(), *viewport, |renderer, viewport| {
            self.content.as_widget().draw(
                &tree.children[0],
                renderer,
                theme,
                style,
                inner,
                cursor,
                &viewport,
            );
        });
    }

    fn operate(
        &mut self,
        tree: &mut Tree,
        layout: Layout<'_>,
        renderer: &Renderer,
        operation: &mut dyn Operation,
    ) {
        let Some(inner) = layout.children().next() else { return };
        operation.custom(None, layout.bounds(), &mut Visit::Enter(self.behaviour.mark()));
        let content = self.content.as_widget_mut();
        self.behaviour
            .operate(|| content.operate(&mut tree.children[0], inner, renderer, operation));
        operation.custom(None, layout.bounds(), &mut Visit::Leave);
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
        let (Some(inner), content) = (layout.children().next(), self.content.as_widget_mut())
        else {
            return;
        };
        self.behaviour.update(event, layout.bounds(), cursor, shell, |cursor, shell| {
            content.update(
                &mut tree.children[0],
                event,
                inner,
                cursor,
                renderer,
                clipboard,
                shell,
                viewport,
            );
        });
    }
}
