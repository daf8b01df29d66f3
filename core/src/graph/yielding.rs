//! Lets a program keep a name that a later release has taken for a built-in part.

use std::{any::TypeId, collections::HashSet};

use super::{
    binder::{Entry, Registration},
    injector::registry::Key,
};

/// Takes out each yielding registration whose name another module has, and returns those names.
///
/// A service stays, under the name `built-in-NAME`, because the rest of its feature injects it.
pub(super) fn give_way(
    registrations: &mut Vec<Registration>,
    companions: &[(TypeId, TypeId)],
) -> HashSet<Key> {
    let taken: HashSet<_> = added(registrations, false).collect();
    let yielded: HashSet<_> =
        added(registrations, true).filter(|key| taken.contains(key)).cloned().collect();
    let goes_with = |key: &Key, gone: &Key| {
        key.name == gone.name && (key.set == gone.set || companions.contains(&(key.set, gone.set)))
    };
    let has_yielded = |key: &Key| yielded.iter().any(|gone| goes_with(key, gone));
    registrations.retain_mut(|registration| match &mut registration.entry {
        _ if !registration.yields => true,
        Entry::Add(key, _, Some(options)) if options.service.is_some() && has_yielded(key) => {
            key.name.insert_str(0, "built-in-");
            true
        }
        Entry::Add(key, ..) | Entry::Replace(key, _) | Entry::Remove(key, _) => !has_yielded(key),
        Entry::Bind(..) | Entry::Eager(_) => true,
    });
    yielded
}

fn added(registrations: &[Registration], yields: bool) -> impl Iterator<Item = &Key> {
    registrations.iter().filter_map(move |registration| match &registration.entry {
        Entry::Add(key, ..) if registration.yields == yields => Some(key),
        _ => None,
    })
}
