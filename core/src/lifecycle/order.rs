//! Works out who waits for whom.

use std::collections::{BTreeSet, HashMap};

use crate::{
    WiringError, WiringErrorKind,
    graph::{NodeId, StartableNode},
    text::suggestion,
};

/// The startables, each after all that it needs, with the positions of those in the same list.
pub(super) fn sort(
    startables: Vec<StartableNode>,
    edges: &[Vec<NodeId>],
) -> Result<Vec<(StartableNode, Vec<usize>)>, WiringError> {
    let needs = needs(&startables, edges)?;
    let mut walk = Walk { needs: &needs, rank: vec![None; needs.len()], ranked: 0, path: vec![] };
    if let Some(ring) = (0..needs.len()).find_map(|unit| walk.visit(unit).err()) {
        let describe =
            |&unit: &usize| format!("`{}`: {}", startables[unit].name, startables[unit].origin);
        let chain: Vec<_> = ring.iter().map(describe).collect();
        let message = format!("these startables wait for each other:\n  {}", chain.join("\n  -> "));
        return Err(WiringError::new(WiringErrorKind::Cycle, message));
    }
    let rank: Vec<usize> = walk.rank.into_iter().flatten().collect();
    let mut sorted: Vec<_> = startables.into_iter().zip(needs).zip(&rank).collect();
    sorted.sort_by_key(|(_, rank)| *rank);
    let renumber = |needs: BTreeSet<usize>| needs.into_iter().map(|unit| rank[unit]).collect();
    Ok(sorted.into_iter().map(|((startable, needs), _)| (startable, renumber(needs))).collect())
}

fn needs(
    startables: &[StartableNode],
    edges: &[Vec<NodeId>],
) -> Result<Vec<BTreeSet<usize>>, WiringError> {
    let numbered = || startables.iter().enumerate();
    let by_node: HashMap<_, _> = numbered().map(|(unit, it)| (it.node, unit)).collect();
    let by_name: HashMap<_, _> = numbered().map(|(unit, it)| (&it.name, unit)).collect();
    let mut last_seen_by = vec![usize::MAX; edges.len()];
    let needs_of = |(unit, startable): (usize, &StartableNode)| {
        let mut needs = BTreeSet::new();
        let mut pending = edges[startable.node].clone();
        while let Some(node) = pending.pop() {
            if std::mem::replace(&mut last_seen_by[node], unit) == unit {
                continue;
            }
            match by_node.get(&node) {
                Some(&other) => drop(needs.insert(other)),
                None => pending.extend(&edges[node]),
            }
        }
        for name in &startable.options.after {
            needs.insert(*by_name.get(name).ok_or_else(|| {
                let message = format!(
                    "the startable `{}`, {}, is to start after `{name}`, which nothing registers{}",
                    startable.name,
                    startable.origin,
                    suggestion(name, by_name.keys()),
                );
                WiringError::new(WiringErrorKind::Absent, message)
            })?);
        }
        Ok(needs)
    };
    numbered().map(needs_of).collect()
}

struct Walk<'a> {
    needs: &'a [BTreeSet<usize>],
    rank: Vec<Option<usize>>,
    ranked: usize,
    path: Vec<usize>,
}

impl Walk<'_> {
    /// Ranks `unit` after its needs, or returns the ring that prevents it.
    fn visit(&mut self, unit: usize) -> Result<(), Vec<usize>> {
        if self.rank[unit].is_some() {
            return Ok(());
        }
        if let Some(start) = self.path.iter().position(|&other| other == unit) {
            return Err([&self.path[start..], &[unit]].concat());
        }
        self.path.push(unit);
        self.needs[unit].iter().try_for_each(|&need| self.visit(need))?;
        self.path.pop();
        self.rank[unit] = Some(self.ranked);
        self.ranked += 1;
        Ok(())
    }
}
