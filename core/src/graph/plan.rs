//! Turns everything that the modules said into one answer per trait and per set.

use std::{
    any::TypeId,
    collections::{HashMap, HashSet},
};

use super::{
    Binder, Registry, WiringError, WiringErrorKind,
    binder::Entry,
    error::Origin,
    modules::{ModuleId, Modules},
    registry::{Key, Member, Recipe},
};
use crate::text::{short_type_name, suggestion};

type Candidates = Vec<(ModuleId, Recipe)>;

pub(super) fn settle(Binder { modules, entries, .. }: Binder) -> Result<Registry, WiringError> {
    let live = modules.live();
    let mut registry = Registry::default();
    let mut bindings: HashMap<(TypeId, &str), Candidates> = HashMap::new();
    let mut replacements: HashMap<Key, Candidates> = HashMap::new();
    let mut removals = HashMap::new();
    let mut added: HashMap<Key, Origin> = HashMap::new();
    let mut members = Vec::new();
    let mut lost = HashSet::new();

    for (module, entry) in entries {
        if !live[module] {
            let owned = match entry {
                Entry::Bind(id, ..) => Some(id),
                Entry::Add(key, _, options) => {
                    lost.insert(key);
                    options.and_then(|options| options.service)
                }
                _ => None,
            };
            let excluded = modules.name(modules.excluded_ancestor(module));
            registry.excluded.extend(owned.map(|id| (id, excluded)));
            continue;
        }
        match entry {
            Entry::Bind(id, name, recipe) => {
                bindings.entry((id, name)).or_default().push((module, recipe));
            }
            Entry::Replace(key, recipe) => {
                replacements.entry(key).or_default().push((module, recipe))
            }
            Entry::Remove(key, origin) => drop(removals.insert(key, origin)),
            Entry::Eager(build) => registry.eager.push(build),
            Entry::Add(key, recipe, options) => {
                if let Some(first) = added.insert(key.clone(), recipe.origin) {
                    let message =
                        format!("{key} is registered twice: {first} and {}", recipe.origin);
                    return Err(WiringError::new(WiringErrorKind::Duplicate, message));
                }
                members.push(Member { key, recipe, options });
            }
        }
    }

    let replaced = replacements.iter().map(|(key, candidates)| (key, &candidates[0].1.origin));
    for (key, origin) in replaced.chain(&removals) {
        if !added.contains_key(key) && !lost.contains(key) {
            let siblings = added.keys().filter(|other| other.set == key.set);
            let hint = suggestion(&key.name, siblings.map(|other| &other.name));
            let message = format!("{origin} names {key}, which nothing registers{hint}");
            return Err(WiringError::new(WiringErrorKind::Absent, message));
        }
    }
    for mut member in members.into_iter().filter(|member| !removals.contains_key(&member.key)) {
        if let Some(candidates) = replacements.remove(&member.key) {
            member.recipe = winner(&modules, candidates, || member.key.to_string())?;
            // The service that it stood for is no longer what starts.
            member.options.iter_mut().for_each(|options| options.service = None);
        }
        registry.started.extend(member.options.as_ref().and_then(|options| options.service));
        registry.sets.entry(member.key.set).or_default().push(member);
    }
    for ((id, name), candidates) in bindings {
        let recipe = winner(&modules, candidates, || format!("`{}`", short_type_name(name)))?;
        registry.bindings.insert(id, recipe);
    }
    Ok(registry)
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
