//! The graph as Graphviz DOT.

use std::collections::BTreeSet;

use super::{Registry, injector::registry::Node, scope};
use crate::text::short_type_name;

impl Registry {
    /// One cluster per scope. An edge runs from a consumer to what it injects; a lazy one is dashed.
    pub(crate) fn dot(&self) -> String {
        let built = self.built.lock();
        let built = built.borrow();
        let nodes = || {
            built
                .nodes
                .iter()
                .enumerate()
                .filter(|(id, node)| built.index.get(&node.slot) == Some(id))
        };
        let mut lines =
            vec!["digraph sysui {".to_owned(), "  rankdir=LR; node [shape=box];".to_owned()];
        for scope in scope::NAMES {
            lines.push(format!("  subgraph cluster_{scope} {{\n    label={scope:?};"));
            let owned = nodes().filter(|(_, node)| node.scope == scope);
            lines.extend(
                owned.map(|(id, node)| format!("    n{id} [label={:?}];", self.label(node))),
            );
            lines.push("  }".to_owned());
        }
        for (id, node) in nodes() {
            let injected: BTreeSet<_> = node.injects.iter().collect();
            lines.extend(injected.into_iter().map(|other| format!("  n{id} -> n{other};")));
            let promised = node.promises.and_then(|target| built.index.get(&(target, None)));
            lines.extend(promised.map(|other| format!("  n{id} -> n{other} [style=dashed];")));
        }
        lines.push("}".to_owned());
        lines.join("\n")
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
