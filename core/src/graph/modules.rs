//! Which module includes or excludes which.

use std::{any::TypeId, collections::VecDeque};

pub(super) type ModuleId = usize;
pub(super) const ROOT: ModuleId = 0;

struct Entry {
    id: TypeId,
    name: &'static str,
    includes: Vec<ModuleId>,
    /// Each with the module that it needs beside it, if any.
    fallbacks: Vec<(ModuleId, Option<TypeId>)>,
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

    pub fn fall_back(&mut self, parent: ModuleId, child: ModuleId, needs: Option<TypeId>) {
        self.entries[parent].fallbacks.push((child, needs));
    }

    pub fn exclude(&mut self, parent: ModuleId, child: TypeId) {
        self.entries[parent].excludes.push(child);
    }

    pub fn name(&self, module: ModuleId) -> &'static str {
        self.entries[module].name
    }

    /// For each module, whether the root still reaches it once the exclusions are applied.
    pub fn live(&self) -> Vec<bool> {
        let excluded = self.exclusions();
        let unconditional = self.reach(ROOT, |entry| self.children(entry, &excluded, &[]));
        let present = self.entries.iter().zip(unconditional).filter(|(_, is_live)| *is_live);
        let present: Vec<_> = present.map(|(entry, _)| entry.id).collect();
        self.reach(ROOT, |entry| self.children(entry, &excluded, &present))
    }

    /// Gathered from the root outwards, so that an excluded module excludes nothing.
    fn exclusions(&self) -> Vec<TypeId> {
        let mut excluded = Vec::new();
        self.reach(ROOT, |entry| {
            excluded.extend(&entry.excludes);
            self.children(entry, &excluded, &[])
        });
        excluded
    }

    fn children(&self, entry: &Entry, excluded: &[TypeId], present: &[TypeId]) -> Vec<ModuleId> {
        let is_met = |needs: Option<TypeId>| needs.is_none_or(|other| present.contains(&other));
        let fallbacks = entry.fallbacks.iter().filter(|(_, needs)| is_met(*needs));
        let children = entry.includes.iter().chain(fallbacks.map(|(child, _)| child)).copied();
        children.filter(|&child| !excluded.contains(&self.entries[child].id)).collect()
    }

    /// The excluded module through which `module` was lost, unless it is only another platform's.
    pub fn excluded_ancestor(&self, module: ModuleId) -> Option<ModuleId> {
        let excluded: Vec<_> = self.entries.iter().flat_map(|entry| &entry.excludes).collect();
        let leads_to_it = |other| self.reach(other, |entry| self.children(entry, &[], &[]))[module];
        (0..self.entries.len())
            .find(|&other| excluded.contains(&&self.entries[other].id) && leads_to_it(other))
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
