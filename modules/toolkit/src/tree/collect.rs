//! The walk over a frame's widgets that makes its tree.

use std::any::Any;

use iced_core::{
    Color, Point, Rectangle, Vector,
    widget::{Id, Operation},
};

use super::{Mark, Node, Role, Scope, TextFacts, Tree, Visit, WindowMark, lies_within};
use crate::{Action, Scroll};

/// Farther than anything is scrolled.
const FAR: f32 = 1e6;

/// Give it to a frame's `operate`, and then [`finish`](Self::finish) it.
#[derive(Default)]
pub struct Collector {
    /// One for each widget that the walk is in, the outermost first.
    within: Vec<Surroundings>,
    /// Counts the widgets that it has come to.
    time: usize,
    found: Vec<Found>,
    /// What keeps touches from all that came before it.
    covers: Vec<(usize, Rectangle)>,
    news: Vec<News>,
    windows: Vec<(WindowMark, Rectangle)>,
    tree: Tree,
}

struct Found {
    node: Node,
    /// Its position among the windows.
    window: usize,
    /// It is covered if this point is: its middle, or the place where it would come into sight.
    anchor: Point,
}

struct News {
    window: String,
    text: String,
    time: usize,
    anchor: Point,
}

/// What the widgets round a node make of it.
#[derive(Clone)]
struct Surroundings {
    scope: Scope,
    /// What is in sight. If nothing is, this is the last opening on the way that had any room.
    opening: Rectangle,
    is_in_sight: bool,
    /// What can be brought into sight.
    reach: Rectangle,
    clipping: Clipping,
    scrolled: f32,
    scrolls: Vec<(Scroll, Rectangle)>,
    reveals: Vec<Action>,
    /// The position of the control that it is in.
    control: Option<usize>,
    name: Option<String>,
    is_focus_area: bool,
    is_unlisted: bool,
    /// What to do when the walk leaves the widget.
    ending: Ending,
}

/// What an opening does to the reach.
#[derive(Clone, Copy, PartialEq)]
enum Clipping {
    Limits,
    /// The next one is that of a scroll.
    Scrolls,
    /// Nothing: something reveals what it cuts off.
    Excused,
}

#[derive(Clone)]
enum Ending {
    Nothing,
    Control(usize),
    /// A picture, unless a control has been found after this many nodes.
    Name(usize),
    News(String),
}

impl Default for Surroundings {
    fn default() -> Self {
        let everywhere = Rectangle::default().expand(FAR);
        Self {
            scope: Scope::default(),
            opening: everywhere,
            is_in_sight: true,
            reach: everywhere,
            clipping: Clipping::Limits,
            scrolled: 0.0,
            scrolls: Vec::new(),
            reveals: Vec::new(),
            control: None,
            name: None,
            is_focus_area: false,
            is_unlisted: false,
            ending: Ending::Nothing,
        }
    }
}

impl Surroundings {
    fn visible(&self, bounds: Rectangle) -> Option<Rectangle> {
        let part = bounds.intersection(&self.opening).filter(|_| self.is_in_sight);
        part.filter(|part| part.width >= 1.0 && part.height >= 1.0)
    }

    fn clip(&mut self, bounds: Rectangle) {
        let reach = self.reach.intersection(&bounds).unwrap_or_default();
        match self.clipping {
            Clipping::Scrolls if lies_within(bounds, self.reach) && bounds.height >= 1.0 => {
                self.reach = Rectangle { y: -FAR, height: 2.0 * FAR, ..reach };
            }
            Clipping::Scrolls | Clipping::Limits => self.reach = reach,
            Clipping::Excused => {}
        }
        if self.clipping == Clipping::Scrolls {
            self.clipping = Clipping::Limits;
        }
        let visible = self.visible(bounds);
        self.is_in_sight = visible.is_some();
        self.opening = visible.unwrap_or(self.opening);
    }
}

impl Collector {
    /// The tree of what the walk has found.
    pub fn finish(self) -> Tree {
        let Self { mut found, covers, mut news, windows, mut tree, .. } = self;
        let is_covered = |since: usize, anchor: Point| {
            covers.iter().any(|(time, cover)| *time >= since && cover.contains(anchor))
        };
        found.retain(|found| !is_covered(found.node.span.end, found.anchor));
        news.retain(|news| !is_covered(news.time, news.anchor));
        tree.news = news.into_iter().map(|news| (news.window, news.text)).collect();
        let holder = windows.iter().position(|(window, _)| window.holds_focus);
        if let Some(holder) = holder {
            let is_holders = |scope: &&Scope| scope.window == windows[holder].0.name;
            tree.focus_scope = tree.scopes.iter().rfind(is_holders).cloned().unwrap_or_default();
        }
        for Found { node, window, .. } in &mut found {
            // What floats above the focused view, as a call does, must be reachable too.
            let floats_above = |holder| *window > holder && !windows[*window].0.is_bar;
            let is_in_scope = node.scope == tree.focus_scope || holder.is_none_or(floats_above);
            node.takes_focus = is_in_scope && node.control.is_some();
        }
        let height = |found: &Found| {
            windows.get(found.window).map_or(0, |(_, frame)| frame.center_y() as i32)
        };
        found.sort_by_key(height);
        tree.nodes = found.into_iter().map(|found| found.node).collect();
        tree.frames = windows.into_iter().map(|(window, frame)| (window.name, frame)).collect();
        tree
    }

    fn here(&self) -> Surroundings {
        self.within.last().cloned().unwrap_or_default()
    }

    fn enter(&mut self, mark: Option<Mark>, bounds: Rectangle) {
        let mut here = Surroundings { ending: Ending::Nothing, ..self.here() };
        match mark {
            None => {}
            Some(Mark::Window(window)) => {
                here.scope = Scope { window: window.name.clone(), view: String::new() };
                self.tree.scopes.push(here.scope.clone());
                self.windows.push((window, bounds));
            }
            Some(Mark::View(name)) => {
                here.scope.view = name;
                self.tree.scopes.push(here.scope.clone());
            }
            Some(Mark::Clip) => here.clip(bounds),
            Some(Mark::Scroll { scroll, offset }) => {
                here.scrolls.insert(0, (scroll, bounds));
                here.scrolled += offset;
                if here.clipping == Clipping::Limits {
                    here.clipping = Clipping::Scrolls;
                }
            }
            Some(Mark::Reveal(action)) => {
                here.reveals.push(action);
                here.reach = Surroundings::default().reach;
                here.clipping = Clipping::Excused;
            }
            Some(Mark::Control(_)) if here.is_unlisted => {}
            Some(Mark::Control(control)) => {
                let label = here.name.take().or_else(|| control.label.clone()).unwrap_or_default();
                here.control = Some(self.found.len());
                here.ending = Ending::Control(self.found.len());
                let node = self.add(&here, bounds, control.role, label);
                node.control = Some(*control);
            }
            Some(Mark::Opaque) => {
                let is_touchable =
                    self.windows.last().is_some_and(|(window, _)| window.is_touchable);
                let cover = here.visible(bounds).filter(|_| is_touchable);
                self.covers.extend(cover.map(|cover| (self.time, cover)));
            }
            Some(Mark::Name(name)) => {
                here.name = Some(name);
                here.ending = Ending::Name(self.found.len());
            }
            Some(Mark::FocusArea) => here.is_focus_area = true,
            Some(Mark::Unlisted) => here.is_unlisted = true,
            Some(Mark::News(text)) => here.ending = Ending::News(text),
        }
        self.within.push(here);
    }

    fn leave(&mut self, bounds: Rectangle) {
        let Some(here) = self.within.pop() else { return };
        match here.ending {
            Ending::Control(at) => self.found[at].node.span.end = self.time,
            Ending::Name(before)
                if !here.is_unlisted
                    && self.found[before..].iter().all(|it| it.node.control.is_none()) =>
            {
                let began = self.found.get(before).map_or(self.time, |first| first.node.span.start);
                self.add(&here, bounds, Role::Image, here.name.clone().unwrap_or_default())
                    .span
                    .start = began;
            }
            Ending::News(text) => {
                let (window, anchor) = (here.scope.window, bounds.center());
                self.news.push(News { window, text, time: self.time, anchor });
            }
            Ending::Name(_) | Ending::Nothing => {}
        }
    }

    fn add_text(&mut self, bounds: Rectangle, content: String, mut facts: TextFacts) {
        let here = self.here();
        if here.is_unlisted || content.is_empty() {
            return;
        }
        let mut is_caption = false;
        if let Some(owner) = here.control.map(|at| &mut self.found[at].node) {
            if owner.label.is_empty() {
                owner.label = content.clone();
            }
            is_caption = owner.label == content;
            facts.is_cut |= !lies_within(bounds, owner.bounds);
            // Text that cannot be used is meant to be faint.
            facts.ink = if owner.is_enabled() { facts.ink } else { Color::TRANSPARENT };
        }
        let node = self.add(&here, bounds, Role::Text, content);
        node.text = Some(facts);
        node.is_caption = is_caption;
    }

    fn add(
        &mut self,
        here: &Surroundings,
        bounds: Rectangle,
        role: Role,
        label: String,
    ) -> &mut Node {
        let visible = here.visible(bounds);
        let inner = here.opening.shrink(0.5);
        let middle = visible.unwrap_or(bounds).center();
        let anchor = Point::new(
            middle.x.min(inner.x + inner.width).max(inner.x),
            middle.y.min(inner.y + inner.height).max(inner.y),
        );
        let node = Node {
            scope: here.scope.clone(),
            role,
            label,
            bounds,
            visible,
            home: bounds.center() + Vector::new(0.0, here.scrolled),
            control: None,
            takes_focus: false,
            is_in_focus_area: here.is_focus_area,
            is_caption: false,
            text: None,
            is_reachable: lies_within(bounds, here.reach),
            span: self.time..self.time + 1,
            scrolls: here.scrolls.clone(),
            reveals: here.reveals.clone(),
        };
        let window = self.windows.len().saturating_sub(1);
        let found = self.found.push_mut(Found { node, window, anchor });
        &mut found.node
    }
}

impl Operation for Collector {
    fn traverse(&mut self, operate: &mut dyn FnMut(&mut dyn Operation)) {
        operate(self);
    }

    /// iced's own text says no more than this.
    fn text(&mut self, _: Option<&Id>, bounds: Rectangle, text: &str) {
        self.time += 1;
        let facts = TextFacts { ink: Color::TRANSPARENT, is_own: false, is_cut: false };
        self.add_text(bounds, text.to_owned(), facts);
    }

    fn custom(&mut self, _: Option<&Id>, bounds: Rectangle, state: &mut dyn Any) {
        let Some(visit) = state.downcast_mut::<Visit>() else { return };
        self.time += 1;
        match std::mem::replace(visit, Visit::Leave) {
            Visit::Enter(mark) => self.enter(mark, bounds),
            Visit::Leave => self.leave(bounds),
            Visit::Text(content, facts) => self.add_text(bounds, content, facts),
        }
    }
}
