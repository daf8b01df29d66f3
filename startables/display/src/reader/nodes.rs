//! The tree, in AccessKit's terms.

use std::{
    collections::HashMap,
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash},
};

use accesskit::{Action, Live, NodeId, Rect, TreeId, TreeInfo, TreeUpdate};
use iced_core::Rectangle;
use sysui_toolkit::host::{Node, Role, Tree, Value};

use crate::focus::Look;

const ROOT: NodeId = NodeId(0);

pub(super) fn update(Look { tree, focused }: &Look) -> TreeUpdate {
    let listed = ids(tree).zip(&tree.nodes).filter(|(_, node)| !node.is_caption);
    let mut nodes: Vec<_> = listed.map(|(id, node)| (id, describe(node))).collect();
    let news = tree.news.iter().enumerate();
    nodes.extend(news.map(|(at, (window, news))| (id_of((window, at)), announcement(news))));

    let mut root = accesskit::Node::new(accesskit::Role::Window);
    root.set_label(sysui_core::text::program());
    root.set_children(Vec::from_iter(nodes.iter().map(|(id, _)| *id)));
    nodes.push((ROOT, root));
    let focus = focused.and_then(|at| ids(tree).nth(at)).unwrap_or(ROOT);
    TreeUpdate { nodes, tree: Some(TreeInfo::new(ROOT)), tree_id: TreeId::ROOT, focus }
}

/// One for each node. It stays the same from frame to frame, so that a reader keeps its place.
pub(super) fn ids(tree: &Tree) -> impl Iterator<Item = NodeId> {
    let mut namesakes = HashMap::new();
    tree.nodes.iter().map(move |node| {
        let name = (&node.scope, node.role, &node.label);
        let earlier = namesakes.entry(name).and_modify(|count| *count += 1).or_insert(0);
        id_of((name, *earlier))
    })
}

fn id_of(key: impl Hash) -> NodeId {
    NodeId(BuildHasherDefault::<DefaultHasher>::default().hash_one(key).max(1))
}

fn describe(node: &Node) -> accesskit::Node {
    let mut described = accesskit::Node::new(match node.role {
        Role::Text => accesskit::Role::Label,
        Role::Image => accesskit::Role::Image,
        Role::Button => accesskit::Role::Button,
        Role::Switch => accesskit::Role::Switch,
        Role::Slider => accesskit::Role::Slider,
        Role::TextInput if node.value() == Value::Secret => accesskit::Role::PasswordInput,
        Role::TextInput => accesskit::Role::TextInput,
    });
    match node.role {
        Role::Text => described.set_value(node.label.as_str()),
        _ => described.set_label(node.label.as_str()),
    }
    match node.value() {
        Value::Switch(is_on) => described.set_toggled(is_on.into()),
        Value::Percent(percent) => {
            described.set_numeric_value(percent.into());
            described.set_min_numeric_value(0.0);
            described.set_max_numeric_value(100.0);
        }
        Value::Text(text) => {
            // AT-SPI reads a value only from runs of text, and a description from any node.
            described.set_description(text.as_str());
            described.set_value(text);
        }
        Value::None | Value::Secret => {}
    }
    if !node.is_enabled() {
        described.set_disabled();
    }
    let Rectangle { x, y, width, height } = node.bounds;
    described.set_bounds(Rect::new(x.into(), y.into(), (x + width).into(), (y + height).into()));
    actions(node).for_each(|action| described.add_action(action));
    described
}

fn actions(node: &Node) -> impl Iterator<Item = Action> {
    let is_slider = node.role == Role::Slider;
    let takes_long_press =
        node.control.as_ref().is_some_and(|control| control.region.long_press.is_some());
    let offers = [
        (Action::ScrollIntoView, true),
        (Action::Focus, node.takes_focus),
        (Action::Click, node.control.is_some() && !is_slider),
        (Action::ShowContextMenu, takes_long_press),
        (Action::Increment, is_slider),
        (Action::Decrement, is_slider),
        (Action::SetValue, is_slider),
    ];
    offers.into_iter().filter_map(|(action, is_offered)| is_offered.then_some(action))
}

fn announcement(news: &str) -> accesskit::Node {
    let mut node = accesskit::Node::new(accesskit::Role::Status);
    node.set_label(news);
    node.set_live(Live::Polite);
    node
}
