//! Turns everything that the modules said into one answer per trait and per set.

use std::{
    any::TypeId,
    collections::{HashMap, HashSet},
};

use super::{
    Binder, WiringError, WiringErrorKind,
    binder::{Entry, Registration},
    error::Origin,
    injector::registry::{Key, Member, Recipe, Tables},
    modules::{ModuleId, Modules},
    yielding,
};
use crate::text::{short_type_name, suggestion};

type Candidates = Vec<(ModuleId, Recipe)>;

pub(super) fn settle(binder: Binder) -> Result<Tables, WiringError> {
    let Binder { modules, registrations, companions, .. } = binder;
    let is_live = modules.live();
    let (mut live, lost): (Vec<_>, Vec<_>) =
        registrations.into_iter().partition(|registration| is_live[registration.module]);
    let mut plan = Plan::default();
    plan.tables.yielded = yielding::give_way(&mut live, &companions);
    for registration in lost {
        plan.note_lost(&modules, registration);
    }
    for registration in live {
        match plan.repeated(&registration) {
            Some(what) => plan.tables.warnings.push(format!(
                "the module `{}` is included twice, and both register {what}; the first counts",
                short_type_name(modules.name(registration.module)),
            )),
            None => plan.record(registration)?,
        }
    }
    plan.check_edits_have_targets()?;
    plan.choose_winners(&modules)
}

#[derive(Default)]
struct Plan {
    tables: Tables,
    bindings: HashMap<(TypeId, &'static str), Candidates>,
    members: Vec<Member>,
    added: HashMap<Key, Origin>,
    replacements: HashMap<Key, Candidates>,
    removals: HashMap<Key, Origin>,
    /// The members of excluded modules. To remove or replace one is no mistake.
    lost: HashSet<Key>,
}

impl Plan {
    /// Remembers what an excluded module would have brought, for the error if it is injected.
    fn note_lost(&mut self, modules: &Modules, Registration { module, entry, .. }: Registration) {
        let binding = match entry {
            Entry::Bind(id, ..) => Some(id),
            Entry::Add(key, _, options) => {
                self.lost.insert(key);
                options.and_then(|options| options.service)
            }
            _ => None,
        };
        if let Some(id) = binding
            && let Some(excluded) = modules.excluded_ancestor(module)
        {
            self.tables.excluded.insert(id, modules.name(excluded));
        }
    }

    /// What a module's second value registers that its first one has already.
    fn repeated(
        &self,
        Registration { module, is_repeat, entry, .. }: &Registration,
    ) -> Option<String> {
        let has_own = |known: Option<&Candidates>| {
            known.is_some_and(|it| it.iter().any(|(by, _)| by == module))
        };
        match entry {
            _ if !is_repeat => None,
            Entry::Bind(id, name, _) if has_own(self.bindings.get(&(*id, *name))) => {
                Some(format!("`{}`", short_type_name(name)))
            }
            Entry::Replace(key, _) if has_own(self.replacements.get(key)) => Some(key.to_string()),
            Entry::Add(key, recipe, _)
                if self.added.get(key).is_some_and(|first| first.site == recipe.origin.site) =>
            {
                Some(key.to_string())
            }
            _ => None,
        }
    }

    fn record(&mut self, registration: Registration) -> Result<(), WiringError> {
        let Registration { module, yields, entry, .. } = registration;
        match entry {
            Entry::Bind(id, name, recipe) => {
                self.bindings.entry((id, name)).or_default().push((module, recipe));
            }
            Entry::Replace(key, recipe) => {
                self.replacements.entry(key).or_default().push((module, recipe));
            }
            Entry::Remove(key, origin) => drop(self.removals.insert(key, origin)),
            Entry::Eager(build) => self.tables.eager.push(build),
            Entry::Add(key, recipe, options) => {
                if let Some(first) = self.added.insert(key.clone(), recipe.origin) {
                    let message =
                        format!("{key} is registered twice: {first} and {}", recipe.origin);
                    return Err(WiringError::new(WiringErrorKind::Duplicate, message));
                }
                self.members.push(Member { key, recipe, options, yields });
            }
        }
        Ok(())
    }

    fn check_edits_have_targets(&self) -> Result<(), WiringError> {
        let replaced = self.replacements.iter().map(|(key, recipes)| (key, &recipes[0].1.origin));
        for (key, origin) in replaced.chain(&self.removals) {
            if !self.added.contains_key(key) && !self.lost.contains(key) {
                let siblings = self.added.keys().filter(|other| other.set == key.set);
                let hint = suggestion(&key.name, siblings.map(|other| &other.name));
                let message = format!("{origin} names {key}, which nothing registers{hint}");
                return Err(WiringError::new(WiringErrorKind::Absent, message));
            }
        }
        Ok(())
    }

    fn choose_winners(self, modules: &Modules) -> Result<Tables, WiringError> {
        let Self { mut tables, bindings, members, mut replacements, removals, .. } = self;
        for mut member in members.into_iter().filter(|member| !removals.contains_key(&member.key)) {
            if let Some(candidates) = replacements.remove(&member.key) {
                member.recipe = winner(modules, candidates, || member.key.to_string())?;
                // The service that it stood for is no longer what starts.
                member.options.iter_mut().for_each(|options| options.service = None);
            }
            tables.started.extend(member.options.as_ref().and_then(|options| options.service));
            let child_scope = member.options.as_ref().and_then(|options| options.child_scope);
            tables.sets.entry(child_scope.unwrap_or(member.key.set)).or_default().push(member);
        }
        for ((id, name), candidates) in bindings {
            let recipe = winner(modules, candidates, || format!("`{}`", short_type_name(name)))?;
            tables.bindings.insert(id, recipe);
        }
        Ok(tables)
    }
}

fn winner(
    modules: &Modules,
    mut candidates: Candidates,
    subject: impl Fn() -> String,
) -> Result<Recipe, WiringError> {
    let is_outranked = |module| {
        candidates.iter().any(|&(other, _)| other != module && modules.outranks(other, module))
    };
    let top: Vec<usize> =
        (0..candidates.len()).filter(|&at| !is_outranked(candidates[at].0)).collect();
    if let [only] = top[..] {
        return Ok(candidates.swap_remove(only).1);
    }
    let describe = |&at: &usize| {
        let (module, recipe) = &candidates[at];
        format!("\n  {} in module `{}`", recipe.origin, short_type_name(modules.name(*module)))
    };
    let message = format!(
        "{} is bound more than once:{}\nkeep one, or bind it in a module that includes both",
        subject(),
        top.iter().map(describe).collect::<String>(),
    );
    Err(WiringError::new(WiringErrorKind::Conflict, message))
}
