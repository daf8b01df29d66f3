//! What is stored for each user, and the rules for changing it. State is never stored.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use sysui_sdk::controls::{Control, DeviceType};
use sysui_settings::{Json, Setting};

use crate::ControlId;

pub(crate) const STORED: Setting<Json<Stored>> =
    Setting::per_user("controls", Json::default).private();

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Stored {
    pub favorites: Vec<Favorite>,
    /// The providers whose suggestions have been taken, or are not wanted.
    seeded: Vec<String>,
    /// The structure that was chosen last.
    pub structure: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Favorite {
    #[serde(flatten)]
    pub id: ControlId,
    pub title: String,
    pub subtitle: String,
    pub device_type: DeviceType,
    pub structure: String,
}

impl Favorite {
    pub fn of(provider: &str, control: &Control) -> Self {
        let Control { id, title, subtitle, device_type, structure, .. } = control.clone();
        let id = ControlId { provider: provider.to_owned(), id };
        Self { id, title, subtitle, device_type, structure }
    }
}

impl Stored {
    pub fn find(&self, id: &ControlId) -> Option<&Favorite> {
        self.favorites.iter().find(|it| it.id == *id)
    }

    pub fn structures(&self) -> Vec<String> {
        let mut names = Vec::new();
        for Favorite { structure, .. } in &self.favorites {
            names.extend((!names.contains(structure)).then(|| structure.clone()));
        }
        names
    }

    /// The structure that was chosen last if it still has favourites, and otherwise the first.
    pub fn shown_structure(&self) -> &str {
        let chosen = self.favorites.iter().find(|it| it.structure == self.structure);
        chosen.or(self.favorites.first()).map_or("", |it| &it.structure)
    }

    pub fn shown(&self) -> impl Iterator<Item = &Favorite> {
        let structure = self.shown_structure();
        self.favorites.iter().filter(move |it| it.structure == structure)
    }

    pub fn is_seeded(&self, provider: &str) -> bool {
        self.seeded.iter().any(|it| it == provider)
    }

    /// A user who has chosen for themselves gets no suggestions from that provider.
    pub fn add(&mut self, favorite: Favorite) {
        self.mark_seeded(&favorite.id.provider);
        if self.find(&favorite.id).is_none() {
            self.favorites.push(favorite);
        }
    }

    pub fn seed(&mut self, provider: &str, controls: &[Control], each: u32) {
        if self.is_seeded(provider) {
            return;
        }
        self.mark_seeded(provider);
        let mut counts = HashMap::new();
        for control in controls {
            if *counts.entry(&control.structure).and_modify(|it| *it += 1).or_insert(1) <= each {
                self.add(Favorite::of(provider, control));
            }
        }
    }

    /// `position` counts within the favourite's structure; one past the end is the end.
    pub fn move_to(&mut self, id: &ControlId, position: usize) {
        let Some(from) = self.favorites.iter().position(|it| it.id == *id) else { return };
        let structure = self.favorites[from].structure.clone();
        let places =
            (0..self.favorites.len()).filter(|&at| self.favorites[at].structure == structure);
        let to = places.take(position.saturating_add(1)).last().unwrap_or(from);
        let moved = self.favorites.remove(from);
        self.favorites.insert(to, moved);
    }

    /// Takes the names, types and structures that the provider gives now.
    pub fn refresh(&mut self, provider: &str, controls: &HashMap<&str, &Control>) {
        for favorite in self.favorites.iter_mut().filter(|it| it.id.provider == provider) {
            if let Some(control) = controls.get(&*favorite.id.id) {
                *favorite = Favorite::of(provider, control);
            }
        }
    }

    /// Whether [`refresh`](Self::refresh) would change more than subtitles, which may be live readings.
    pub fn is_outdated(&self, provider: &str, controls: &HashMap<&str, &Control>) -> bool {
        let mut own = self.favorites.iter().filter(|favorite| favorite.id.provider == provider);
        own.any(|favorite| {
            controls.get(&*favorite.id.id).is_some_and(|control| {
                *favorite
                    != Favorite {
                        subtitle: favorite.subtitle.clone(),
                        ..Favorite::of(provider, control)
                    }
            })
        })
    }

    fn mark_seeded(&mut self, provider: &str) {
        if !self.is_seeded(provider) {
            self.seeded.push(provider.to_owned());
        }
    }
}
