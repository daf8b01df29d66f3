//! What outlives the shell: which tiles have been told that they are added, and active-mode states.

use std::collections::{BTreeMap, BTreeSet};

use sysui_core::Changes;
use sysui_sdk::tiles::Update;
use sysui_settings::{Json, Setting, Settings, WritePace};
use tracing::warn;

use crate::provider::{
    Declarations,
    driver::Driver,
    state::{Place, Slot},
    update::Shown,
};

const ADDED: Setting<Json<BTreeSet<String>>> =
    Setting::per_user("qs_added_tiles", Json::default).private();
const STATES: Setting<Json<BTreeMap<String, Update>>> =
    Setting::per_user("qs_tile_states", Json::default).private();

pub(in crate::provider) fn restore(
    settings: &Settings,
    specs: &[String],
    tiles: &Declarations,
) -> Vec<Slot> {
    let (Json(added), Json(mut states)) = (settings.get(&ADDED), settings.get(&STATES));
    let slots = specs.iter().zip(tiles.iter()).map(|(spec, tile)| {
        let saved = states.remove(spec).filter(|_| tile.active);
        let shown = saved.map(|update| Ok(Shown { update, picture: None }));
        Slot { active_mode: tile.active, added: added.contains(spec), shown, ..Slot::default() }
    });
    slots.collect()
}

impl Driver {
    pub async fn mark(&self, spec: &str, is_added: bool) {
        let edit = |Json(added): &mut Json<BTreeSet<String>>| match is_added {
            _ if self.services.is_between_users() => false,
            true => added.insert(spec.to_owned()),
            false => added.remove(spec),
        };
        if let Err(error) = self.services.settings.update(&ADDED, edit).await {
            warn!("`{spec}`: {error}");
        }
    }

    /// Never returns.
    pub async fn keep_saving(&self) {
        let mut pace = WritePace::default();
        while self.has_active_mode() {
            let changes = Changes::default();
            changes.pick(&self.state.subscribe(), |_| ());
            if self.save().await {
                pace.rest().await;
            }
            changes.next().await;
        }
        std::future::pending().await
    }

    /// Returns whether there was anything new to store.
    pub async fn save(&self) -> bool {
        let settings = &self.services.settings;
        let is_due = self.has_active_mode() && self.write_to(&mut settings.get(&STATES));
        if is_due && let Err(error) = settings.update(&STATES, |it| self.write_to(it)).await {
            warn!("the tiles of `{}`: {error}", self.provider.id());
        }
        is_due
    }

    fn has_active_mode(&self) -> bool {
        self.provider.declaration().iter().any(|tile| tile.active)
    }

    /// Returns whether that changed anything.
    fn write_to(&self, Json(states): &mut Json<BTreeMap<String, Update>>) -> bool {
        if self.services.is_between_users() {
            return false;
        }
        let mut changed = false;
        for (spec, slot) in self.specs.iter().zip(&self.state.borrow().slots) {
            changed |= match &slot.shown {
                _ if slot.place == Place::Unlisted => states.remove(spec).is_some(),
                Some(Ok(Shown { update, .. })) if slot.active_mode => {
                    states.insert(spec.clone(), update.clone()).as_ref() != Some(update)
                }
                _ => false,
            };
        }
        changed
    }
}
