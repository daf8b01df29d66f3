//! Where each built-in tile stands, unless the user or the tile says otherwise.

use std::{collections::HashMap, sync::Arc};

use sysui_core::{Binder, binding};

use crate::TileCategory;

/// Lets a feature say where its tile goes.
pub trait TilesBinder {
    /// Gives a spec its rank in the default list, where lower comes first, and its group in the editor.
    fn place_tile(&mut self, spec: &str, rank: u32, category: TileCategory);
}

impl TilesBinder for Binder {
    #[track_caller]
    fn place_tile(&mut self, spec: &str, rank: u32, category: TileCategory) {
        self.contribute_with(spec, move |_| Arc::new(UsualPlace { rank, category }));
    }
}

pub(crate) struct UsualPlace {
    rank: u32,
    category: TileCategory,
}

/// By spec, so that a tile which replaces a built-in one takes its place.
pub(crate) struct Places(HashMap<String, Arc<UsualPlace>>);

binding!(Places = |inject| Places(inject.members().into_iter().collect()), in SysUi);

impl Places {
    /// The specs that have a rank in that order, then the rest by name.
    pub fn in_order<'a>(&self, specs: impl Iterator<Item = &'a String>) -> Vec<String> {
        let mut specs: Vec<_> = specs.collect();
        specs.sort_by_key(|&spec| (self.0.get(spec).map_or(u32::MAX, |place| place.rank), spec));
        specs.into_iter().cloned().collect()
    }

    pub fn category(&self, spec: &str) -> TileCategory {
        self.0.get(spec).map_or(TileCategory::Unknown, |place| place.category)
    }
}
