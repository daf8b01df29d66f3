//! From the providers' lists to the picker's rows.

use std::{collections::HashSet, sync::Arc};

use crate::{
    PickerModel, PickerProvider, PickerRow, checked::Checked, favorites::Stored, peer::Peer,
    state::Lists,
};

pub(crate) fn picker(
    lists: &Lists,
    stored: &Stored,
    peers: &[Arc<Peer>],
    chosen: Option<String>,
) -> PickerModel {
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
    let describe = |id: &str, name: &str, icon, removed| PickerProvider {
        id: id.to_owned(),
        name: name.to_owned(),
        icon,
        favorites: stored.favorites.iter().filter(|favorite| favorite.id.provider == id).count(),
        removed,
    };
    let installed =
        peers.iter().map(|peer| describe(peer.id(), peer.provider.name(), peer.icon(), false));
    let gone = orphans.iter().map(|id| describe(id, id, "circle-alert".into(), true));
    let providers = if peers.len() > 1 { installed.chain(gone).collect() } else { Vec::new() };

    let is_shown = |id: &str| chosen.as_deref().is_none_or(|chosen| chosen == id);
    orphans.retain(|id| is_shown(id));
    let shown = || peers.iter().filter(|peer| is_shown(peer.id()));
    let mut rows: Vec<_> =
        orphans.iter().flat_map(|id| favorites_of(id, &|_| true, true)).collect();
    for peer in shown() {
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
    let loading = shown().any(|peer| !lists.contains_key(peer.id()));
    PickerModel { loading, rows: rows.into(), providers, provider: chosen }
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
