//! What a view can say of its parts, for keys, screen readers and tests.

use iced_core::{Event, Rectangle, Shell, mouse::Cursor};

use super::{Behaviour, wrap};
use crate::{Action, Element, Ui, tree::Mark};

impl Ui {
    /// Gives a name to the control in `content`, such as a slider. With none, it names a picture.
    pub fn named(&self, name: impl Into<String>, content: impl Into<Element>) -> Element {
        wrap(content, Mark::Name(name.into()))
    }

    /// Leaves `content` out of the tree, because it says nothing or because it is secret.
    pub fn unlisted(&self, content: impl Into<Element>) -> Element {
        wrap(content, Mark::Unlisted)
    }

    /// The focus starts at the first control in `content`.
    pub fn focus_area(&self, content: impl Into<Element>) -> Element {
        wrap(content, Mark::FocusArea)
    }

    /// Says that what is cut off of `content` can be brought into sight, and that `reveal` does so.
    /// It runs when the focus moves there.
    pub fn revealed_by(&self, reveal: impl Into<Action>, content: impl Into<Element>) -> Element {
        wrap(content, Mark::Reveal(reveal.into()))
    }

    /// Has a screen reader say `news` when `content` appears, and whenever that text changes.
    pub fn announcing(&self, news: impl Into<String>, content: impl Into<Element>) -> Element {
        wrap(content, Mark::News(news.into()))
    }

    /// One of the views that are stacked in a window. Only the top one has the keys and the focus.
    #[doc(hidden)]
    pub fn stacked_view(&self, name: &str, is_top: bool, content: impl Into<Element>) -> Element {
        wrap(self.touchable(content), StackedView { name: name.to_owned(), is_top })
    }
}

impl Behaviour for Mark {
    fn mark(&self) -> Option<Mark> {
        Some(self.clone())
    }
}

struct StackedView {
    name: String,
    is_top: bool,
}

impl Behaviour for StackedView {
    fn mark(&self) -> Option<Mark> {
        Some(Mark::View(self.name.clone()))
    }

    fn update(
        &self,
        event: &Event,
        _: Rectangle,
        cursor: Cursor,
        shell: &mut Shell<'_, Action>,
        content: impl FnOnce(Cursor, &mut Shell<'_, Action>),
    ) {
        if self.is_top || !matches!(event, Event::Keyboard(_)) {
            content(cursor, shell);
        }
    }
}
