//! Which control the keys and the knob work, and how they move from one to the next.

use std::collections::HashMap;

use iced_core::{Point, Rectangle, Vector};
use sysui_toolkit::{
    Action, Key,
    host::{Node, Role, Scope, Tree},
};

/// How much a step aside counts against a control, beside a step ahead.
const STRAYING: f32 = 4.0;

/// It shows from the first key that moves it until the next touch.
#[derive(Default)]
pub(crate) struct Focus {
    pub is_shown: bool,
    /// Whether Enter has given the knob to a slider.
    pub is_adjusting: bool,
    /// Where it last was in each view, so that it returns when the view above goes.
    places: HashMap<Scope, Place>,
}

/// The tree, and the position of the focused node in it.
pub(crate) struct Look {
    pub tree: Tree,
    pub focused: Option<usize>,
}

/// Widgets are made anew for each frame, so a control is known again by its name and its place.
struct Place {
    scope: Scope,
    label: String,
    home: Point,
}

impl Focus {
    /// The position of the focused node.
    pub fn find(&self, tree: &Tree) -> Option<usize> {
        let stops = stops(tree).filter(|_| self.is_shown);
        let Some(place) = self.places.get(&tree.focus_scope) else {
            let rank = |node: &Node| {
                (node.scope != tree.focus_scope, !node.is_in_focus_area, node.visible.is_none())
            };
            return stops.min_by_key(|(_, node)| rank(node)).map(|(at, _)| at);
        };
        let rank = |node: &Node| {
            let distance = node.home.distance(place.home) as u32;
            (node.scope != place.scope, node.label != place.label, distance)
        };
        stops.min_by_key(|(_, node)| rank(node)).map(|(at, _)| at)
    }

    /// Follows a screen that has come to rest. Returns what brings a newly chosen control into sight.
    pub fn settle(&mut self, tree: &Tree) -> Vec<Action> {
        self.places.retain(|scope, _| tree.scopes.contains(scope) || *scope == Scope::default());
        let Some(at) = self.find(tree) else { return Vec::new() };
        match self.places.get_mut(&tree.focus_scope) {
            // Until it is moved it keeps to the start, which a view that is loading may not have yet.
            None => {
                self.is_adjusting = false;
                return tree.nodes[at].reveal();
            }
            Some(place) if place.label == tree.nodes[at].label => place.home = tree.nodes[at].home,
            Some(_) => return self.move_to(tree, at),
        }
        Vec::new()
    }

    pub fn move_to(&mut self, tree: &Tree, at: usize) -> Vec<Action> {
        let node = &tree.nodes[at];
        self.is_shown = true;
        self.is_adjusting = false;
        let place = Place { scope: node.scope.clone(), label: node.label.clone(), home: node.home };
        self.places.insert(tree.focus_scope.clone(), place);
        // A text field takes the keys once it has been tapped.
        let control = node.control.as_ref().filter(|_| node.role == Role::TextInput);
        node.reveal().into_iter().chain(control.and_then(|control| control.activation())).collect()
    }

    pub fn hide(&mut self) {
        *self = Self::default();
    }

    /// One step of the knob.
    pub fn turn(&mut self, tree: &Tree, step: i32) -> Vec<Action> {
        match self.find(tree) {
            Some(at) if self.is_adjusting && tree.nodes[at].role == Role::Slider => {
                adjust(&tree.nodes[at], step)
            }
            _ => self.step(tree, step),
        }
    }

    /// Returns `None` for a key that is the view's.
    pub fn key(&mut self, tree: &Tree, key: Key) -> Option<Vec<Action>> {
        let Some(at) = self.find(tree) else {
            let moves = matches!(key, Key::Tab | Key::BackTab) || arrow(key).is_some();
            return moves.then(|| self.step(tree, 1));
        };
        let node = &tree.nodes[at];
        let control = node.control.as_ref()?;
        Some(match (node.role, key) {
            (_, Key::Tab) => self.step(tree, 1),
            (_, Key::BackTab) => self.step(tree, -1),
            (Role::TextInput, Key::Left | Key::Right | Key::Enter | Key::Character(_)) => {
                return None;
            }
            (Role::Slider, Key::Left | Key::Right) => {
                adjust(node, if (key == Key::Right) != control.region.is_mirrored { 1 } else { -1 })
            }
            (Role::Slider, Key::Enter | Key::Escape) if key == Key::Enter || self.is_adjusting => {
                let was_adjusting = self.is_adjusting;
                let actions = self.move_to(tree, at);
                self.is_adjusting = !was_adjusting;
                actions
            }
            (Role::Slider, Key::Character(' ')) => Vec::new(),
            (_, Key::Enter | Key::Character(' ')) => Vec::from_iter(control.activation()),
            (_, Key::Menu) => Vec::from_iter(control.region.long_press.clone()),
            _ => self.go(tree, at, arrow(key)?),
        })
    }

    /// To the next or the previous control, round and round. The first step only shows the focus.
    fn step(&mut self, tree: &Tree, step: i32) -> Vec<Action> {
        let step = if std::mem::replace(&mut self.is_shown, true) { step } else { 0 };
        let stops: Vec<_> = stops(tree).map(|(at, _)| at).collect();
        let current = self.find(tree).and_then(|at| stops.iter().position(|stop| *stop == at));
        let Some(current) = current else { return Vec::new() };
        let next = (current as i32 + step).rem_euclid(stops.len() as i32);
        self.move_to(tree, stops[next as usize])
    }

    /// To the nearest control in a direction.
    fn go(&mut self, tree: &Tree, from: usize, direction: Vector) -> Vec<Action> {
        let here = &tree.nodes[from];
        let costs = stops(tree)
            .filter_map(|(at, node)| Some((cost(here.bounds, node.bounds, direction)?, at)));
        match costs.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, at)) => self.move_to(tree, at),
            None => {
                tree.scroll_text(direction.y);
                Vec::new()
            }
        }
    }
}

fn stops(tree: &Tree) -> impl Iterator<Item = (usize, &Node)> {
    tree.nodes.iter().enumerate().filter(|(_, node)| node.takes_focus)
}

fn adjust(slider: &Node, steps: i32) -> Vec<Action> {
    let handler = slider.control.as_ref().and_then(|control| control.adjust.as_ref());
    Vec::from_iter(handler.map(|handler| handler(steps)))
}

fn arrow(key: Key) -> Option<Vector> {
    match key {
        Key::Up => Some(Vector::new(0.0, -1.0)),
        Key::Down => Some(Vector::new(0.0, 1.0)),
        Key::Left => Some(Vector::new(-1.0, 0.0)),
        Key::Right => Some(Vector::new(1.0, 0.0)),
        _ => None,
    }
}

/// How far `to` is from `from`, if it lies in that direction. One that is level with it is preferred.
fn cost(from: Rectangle, to: Rectangle, direction: Vector) -> Option<f32> {
    let apart = to.center() - from.center();
    let ahead = apart.x * direction.x + apart.y * direction.y;
    let (aside, breadth) = if direction.x == 0.0 {
        (apart.x.abs(), (from.width + to.width) / 2.0)
    } else {
        (apart.y.abs(), (from.height + to.height) / 2.0)
    };
    let is_level = aside < breadth;
    let stray = if is_level { aside / STRAYING } else { aside * STRAYING };
    // A wide neighbour above or below is not to the side just because its middle is.
    let is_beyond = is_level || direction.x == 0.0 || ahead >= (from.width + to.width) / 2.0;
    (ahead > 1.0 && is_beyond).then_some(ahead + stray)
}
