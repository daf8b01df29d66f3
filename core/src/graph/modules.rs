//! Which module includes or excludes which.

use std::{any::TypeId, collections::VecDeque};

pub(super) type ModuleId = usize;
pub(super) const ROOT: ModuleId = 0;

struct Entry {
    id: TypeId,
    name: &'static str,
    includes: Vec<ModuleId>,
    fallbacks: Vec<ModuleId>,
    excludes: Vec<TypeId>,
}

#[derive(Default)]
pub(super) struct Modules {
    entries: Vec<Entry>,
}

impl Modules {
    /// The module's id, and whether this is its first mention.
    pub fn intern(&mut self, id: TypeId, name: &'static str) -> (ModuleId, bool) {
        if let Some(known) = self.entries.iter().position(|entry| entry.id == id) {
            return (known, false);
        }
        self.entries.push(Entry {
            id,
            name,
            includes: vec![],
            fallbacks: vec![],
            excludes: vec![],
        });
        (self.entries.len() - 1, true)
    }

    pub fn include(&mut self, parent: ModuleId, child: ModuleId) {
        self.entries[parent].includes.push(child);
    }

    pub fn fall_back(&mut self, parent: ModuleId, child: ModuleId) {
        self.entries[parent].fallbacks.push(child);
    }

    pub fn exclude(&mut self, parent: ModuleId, child: TypeId) {
        self.entries[parent].excludes.push(child);
    }

    pub fn name(&self, module: ModuleId) -> &'static str {
        self.entries[module].name
    }

    /// For each module, whether the root still reaches it once the exclusions are applied.
    pub fn live(&self) -> Vec<bool> {
        // The first walk gathers the exclusions, nearest the root first; the second applies them all.
        let mut excluded = Vec::new();
        let mut walk = |gather: bool| {
            self.reach(ROOT, |entry| {
                if gather {
                    excluded.extend(&entry.excludes);
                }
                let children = entry.includes.iter().chain(&entry.fallbacks).copied();
                children.filter(|&child| !excluded.contains(&self.entries[child].id)).collect()
            })
        };
        walk(true);
        walk(false)
    }

    /// The excluded module through which `module` was lost.
    pub fn excluded_ancestor(&self, module: ModuleId) -> ModuleId {
        let is_excluded = |id| self.entries.iter().any(|entry| entry.excludes.contains(&id));
        let lost_through =
            |&other: &ModuleId| is_excluded(self.entries[other].id) && self.below(other)[module];
        (0..self.entries.len()).find(lost_through).unwrap_or(module)
    }

    /// Whether a binding in `upper` replaces one in `lower`.
    pub fn outranks(&self, upper: ModuleId, lower: ModuleId) -> bool {
        let ordinary = self.below(ROOT);
        if ordinary[upper] != ordinary[lower] {
            return ordinary[upper];
        }
        self.below(upper)[lower] && !self.below(lower)[upper]
    }

    fn below(&self, top: ModuleId) -> Vec<bool> {
        self.reach(top, |entry| entry.includes.clone())
    }

    fn reach(&self, top: ModuleId, mut next: impl FnMut(&Entry) -> Vec<ModuleId>) -> Vec<bool> {
        let mut reached = vec![false; self.entries.len()];
        let mut queue = VecDeque::from([top]);
        while let Some(module) = queue.pop_front() {
            if !std::mem::replace(&mut reached[module], true) {
                queue.extend(next(&self.entries[module]));
            }
        }
        reached
    }
}
