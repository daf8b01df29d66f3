//! From the providers' lists to the picker's rows.

use std::{collections::HashSet, sync::Arc};

use crate::{
    PickerModel, PickerRow, checked::Checked, favorites::Stored, peer::Peer, state::Lists,
};

pub(crate) fn picker(lists: &Lists, stored: &Stored, peers: &[Arc<Peer>]) -> PickerModel {
    let favorites_of = |provider: &str, keep: &dyn Fn(&str) -> bool, removed| {
        let own =
            stored.favorites.iter().filter(|it| it.id.provider == provider && keep(&it.id.id));
        let row = |it: &crate::favorites::Favorite| PickerRow::Control {
            id: it.id.clone(),
            title: it.title.clone(),
            icon: it.device_type.icon().into(),
            favorite: true,
            removed,
        };
        own.map(row).collect::<Vec<_>>()
    };
    let mut orphans: Vec<_> = stored.favorites.iter().map(|it| &*it.id.provider).collect();
    orphans.retain(|id| !peers.iter().any(|peer| peer.id() == *id));
    orphans.sort_unstable();
    orphans.dedup();
    let mut rows: Vec<_> =
        orphans.iter().flat_map(|id| favorites_of(id, &|_| true, true)).collect();
    for peer in peers {
        let title = peer.provider.name().to_owned();
        match lists.get(peer.id()) {
            None => rows.push(PickerRow::Notice { title, error: None }),
            Some(Err(reason)) => {
                rows.push(PickerRow::Notice { title, error: Some(reason.clone()) });
                rows.extend(favorites_of(peer.id(), &|_| true, false));
            }
            Some(Ok(list)) => {
                let listed: HashSet<_> = list.iter().map(|it| &*it.control.id).collect();
                rows.extend(favorites_of(peer.id(), &|id| !listed.contains(id), true));
                rows.extend(by_zone(peer, list, stored));
            }
        }
    }
    PickerModel { loading: peers.iter().any(|it| !lists.contains_key(it.id())), rows: rows.into() }
}

/// Structures keep the provider's order. Zones are sorted, and controls without one come last.
fn by_zone(peer: &Peer, list: &[Checked], stored: &Stored) -> Vec<PickerRow> {
    let favorites: HashSet<_> = stored.favorites.iter().map(|it| &it.id).collect();
    let mut ranks = std::collections::HashMap::new();
    for (at, it) in list.iter().enumerate() {
        ranks.entry(&it.control.structure).or_insert(at);
    }
    let place = |it: &&Checked| {
        (ranks[&it.control.structure], it.control.zone.is_empty(), it.control.zone.clone())
    };
    let mut sorted: Vec<_> = list.iter().collect();
    sorted.sort_by_cached_key(place);
    let mut rows = Vec::new();
    for zone in sorted.chunk_by(|a, b| place(a) == place(b)) {
        let first = &zone[0].control;
        let names = [&*first.zone, &first.structure, peer.provider.name()];
        let mut names = names.into_iter().filter(|name| !name.is_empty());
        let title = names.next().unwrap_or_default().to_owned();
        rows.push(PickerRow::Heading { title, subtitle: names.collect::<Vec<_>>().join(" · ") });
        rows.extend(zone.iter().map(|Checked { control, icon, .. }| {
            let (id, title, icon) =
                (peer.control(&control.id), control.title.clone(), icon.clone());
            PickerRow::Control {
                favorite: favorites.contains(&id),
                id,
                title,
                icon,
                removed: false,
            }
        }));
    }
    rows
}
