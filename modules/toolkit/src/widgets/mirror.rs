//! Right-to-left layouts. A window is laid out from left to right and then turned over, so no view
//! has to know.

use iced_core::layout::{Limits, Node};

use super::{Behaviour, wrap};
use crate::{Element, Ui};

impl Ui {
    /// A part that is the same in every language, as a PIN pad or the seats of a car are.
    pub fn left_to_right(&self, view: impl FnOnce(&Ui) -> Element) -> Element {
        self.directed(false, view)
    }

    /// A whole window, in the direction of the user's language.
    #[doc(hidden)]
    pub fn in_reading_direction(&self, view: impl FnOnce(&Ui) -> Element) -> Element {
        self.directed(self.text.is_right_to_left(), view)
    }

    fn directed(&self, is_mirrored: bool, view: impl FnOnce(&Ui) -> Element) -> Element {
        if is_mirrored == self.is_mirrored {
            return view(self);
        }
        wrap(view(&Self { is_mirrored, ..self.clone() }), Mirror)
    }
}

struct Mirror;

impl Behaviour for Mirror {
    fn layout(&self, limits: &Limits, content: impl FnOnce(&Limits) -> Node) -> Node {
        let content = turned(&content(limits));
        Node::with_children(content.size(), vec![content])
    }
}

fn turned(node: &Node) -> Node {
    let across = |child: &Node| {
        let bounds = child.bounds();
        turned(child).move_to([node.size().width - bounds.x - bounds.width, bounds.y])
    };
    Node::with_children(node.size(), node.children().iter().map(across).collect())
}
