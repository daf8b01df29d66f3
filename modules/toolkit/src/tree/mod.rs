//! What is on the screen, as roles, labels and bounds. Tests, keys and screen readers all read this.
//!
//! Widgets leave [`Mark`]s, and a [`Collector`] walks a frame's layout and makes nodes of them.

mod check;
mod collect;
mod mark;

pub use check::{Problem, Rules};
pub use collect::Collector;
use iced_core::{Color, Point, Rectangle};
pub(crate) use mark::Visit;
pub use mark::{Control, Mark, WindowMark};
use serde::Serialize;

use crate::{Action, Scroll};

/// One frame of the main screen.
#[derive(Default)]
pub struct Tree {
    /// In reading order. What is covered is left out, and what is scrolled out of sight is not.
    pub nodes: Vec<Node>,
    /// The view that has the focus, or the default if every window may.
    pub focus_scope: Scope,
    /// Every view, the covered ones too.
    pub scopes: Vec<Scope>,
    /// What a screen reader is to say, with the window that says it.
    pub news: Vec<(String, String)>,
    /// Each window's name and place, from bottom to top.
    frames: Vec<(String, Rectangle)>,
}

/// A window, or one of the views that are stacked in it.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Scope {
    pub window: String,
    pub view: String,
}

/// A text, a picture or a control.
pub struct Node {
    /// Where it is.
    pub scope: Scope,
    /// What it is.
    pub role: Role,
    /// Its name, or its text.
    pub label: String,
    /// All of it, in logical pixels of the screen.
    pub bounds: Rectangle,
    /// The part that is in sight.
    pub visible: Option<Rectangle>,
    /// Its middle, as it would be with nothing scrolled.
    pub home: Point,
    /// What can be done with it.
    pub control: Option<Control>,
    /// Whether the focus may come to it now.
    pub takes_focus: bool,
    /// Whether the focus starts here.
    pub is_in_focus_area: bool,
    /// Whether it is the text that the control round it is named after.
    pub is_caption: bool,
    text: Option<TextFacts>,
    /// Whether all of it is in sight, or can be brought there.
    is_reachable: bool,
    /// When the walk came to it and when it left it, which says what lies within what.
    span: std::ops::Range<usize>,
    /// The innermost first, each with its opening.
    scrolls: Vec<(Scroll, Rectangle)>,
    reveals: Vec<Action>,
}

/// What a node is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Role {
    Text,
    Image,
    #[default]
    Button,
    Switch,
    Slider,
    TextInput,
}

/// The state of a control. In JSON it is null, a boolean, a number or a string.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[serde(untagged)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Value {
    #[default]
    None,
    Switch(bool),
    Percent(u8),
    Text(String),
    /// Not even its length is told.
    Secret,
}

#[derive(Clone, Copy)]
pub(crate) struct TextFacts {
    pub ink: Color,
    pub is_own: bool,
    pub is_cut: bool,
}

impl Node {
    /// Whether it can be used, or read as part of something that can.
    pub fn is_enabled(&self) -> bool {
        self.control.as_ref().is_none_or(|control| !control.is_disabled)
    }

    /// Its state.
    pub fn value(&self) -> Value {
        self.control.as_ref().map(|control| control.value.clone()).unwrap_or_default()
    }

    /// Scrolls it into sight, and returns whatever else it takes to get it there.
    pub fn reveal(&self) -> Vec<Action> {
        if self.visible.is_some_and(|visible| lies_within(self.bounds, visible)) {
            return Vec::new();
        }
        let mut bounds = self.bounds;
        for (scroll, opening) in &self.scrolls {
            let above = bounds.y - opening.y;
            let below = bounds.y + bounds.height - opening.y - opening.height;
            // Of one that is higher than the opening, the top shows.
            let distance = below.max(0.0).min(above);
            scroll.stop_at(distance);
            bounds.y -= distance;
        }
        self.reveals.clone()
    }
}

impl Tree {
    /// Scrolls the focused view by half of its opening, for text that no control leads through.
    pub fn scroll_text(&self, direction: f32) {
        let mut nodes = self.nodes.iter().filter(|node| node.scope == self.focus_scope);
        if let Some((scroll, opening)) = nodes.find_map(|node| node.scrolls.first()) {
            scroll.stop_at(direction * opening.height / 2.0);
        }
    }
}

/// With a pixel to spare, for rounding.
fn lies_within(inner: Rectangle, outer: Rectangle) -> bool {
    let outer = outer.expand(1.0);
    inner.x >= outer.x
        && inner.y >= outer.y
        && inner.x + inner.width <= outer.x + outer.width
        && inner.y + inner.height <= outer.y + outer.height
}
