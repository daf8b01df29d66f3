//! The graph as Graphviz DOT.

use std::{any::type_name, collections::BTreeSet};

use super::{ChildScope, Registry, injector::registry::Node, scope};
use crate::text::short_type_name;

impl Registry {
    /// One cluster per scope. An edge runs from a consumer to what it injects; a lazy one is dashed.
    pub(crate) fn dot(&self) -> String {
        let mut lines =
            vec!["digraph sysui {".to_owned(), "  rankdir=LR; node [shape=box];".to_owned()];
        lines.extend(self.lines(&scope::fixed(), "n"));
        lines.extend(self.sketches.lock().values().flatten().cloned());
        lines.push("}".to_owned());
        lines.join("\n")
    }

    /// A child scope is drawn as it was last opened.
    pub(crate) fn sketch(&self, child: &Self) {
        if let Some(opening) = &child.opening {
            let lines = child.lines(&[opening.name], &prefix(opening.name));
            self.sketches.lock().insert(opening.name, lines);
        }
    }

    pub(crate) fn sketch_unopened<S: ChildScope>(&self) {
        let name = type_name::<S>();
        let note = format!("    {} [label=\"not opened yet\", shape=plain];", prefix(name));
        self.sketches.lock().insert(name, cluster(name, [note].into_iter()));
    }

    /// `own` begins the id of each of this registry's nodes.
    fn lines(&self, scopes: &[&str], own: &str) -> Vec<String> {
        let built = self.built.lock();
        let built = built.borrow();
        let nodes = || {
            let numbered = built.nodes.iter().enumerate();
            numbered.filter(|(id, node)| built.index.get(&node.slot) == Some(id))
        };
        let mut lines = Vec::new();
        for scope in scopes {
            let owned = nodes().filter(|(_, node)| node.scope == *scope);
            let draw = |(id, node)| format!("    {own}{id} [label={:?}];", self.label(node));
            lines.extend(cluster(scope, owned.map(draw)));
        }
        for (id, node) in nodes() {
            for (owner, injected) in [(own, &node.injects), ("n", &node.outer)] {
                let injected: BTreeSet<_> = injected.iter().collect();
                lines
                    .extend(injected.iter().map(|other| format!("  {own}{id} -> {owner}{other};")));
            }
            let promised = node.promises.and_then(|target| built.index.get(&(target, None)));
            lines.extend(
                promised.map(|other| format!("  {own}{id} -> {own}{other} [style=dashed];")),
            );
        }
        lines
    }

    fn label(&self, node: &Node) -> String {
        let mut label = short_type_name(node.interface);
        if let (set, Some(position)) = node.slot {
            label += &format!(" [{}]", self.sets[&set][position].key.name);
        }
        if node.origin.type_name != node.interface {
            label += &format!("\n{}", short_type_name(node.origin.type_name));
        }
        label
    }
}

fn cluster(scope: &str, nodes: impl Iterator<Item = String>) -> Vec<String> {
    let label = short_type_name(scope);
    let head = format!("  subgraph cluster_{} {{\n    label={label:?};", identifier(&label));
    [head].into_iter().chain(nodes).chain(["  }".to_owned()]).collect()
}

fn prefix(scope: &str) -> String {
    identifier(scope) + "_"
}

fn identifier(name: &str) -> String {
    name.replace(|letter: char| !letter.is_alphanumeric(), "_")
}
