//! Where each built-in tile stands, unless the user or the tile says otherwise.

use std::{collections::HashMap, sync::Arc};

use sysui_core::{Binder, binding};

use crate::TileCategory;

/// Lets a feature say where its tile goes.
pub trait TilesBinder {
    /// Gives a spec its rank in the default list, where lower comes first, and its group in the editor.
    fn place_tile(&mut self, spec: &str, rank: u32, category: TileCategory);

    /// Makes an overlay view the details of a tile that belongs to another feature.
    fn tile_details(&mut self, spec: &'static str, view: &str);
}

impl TilesBinder for Binder {
    #[track_caller]
    fn place_tile(&mut self, spec: &str, rank: u32, category: TileCategory) {
        self.contribute_with(spec, move |_| Arc::new(UsualPlace { rank, category }));
    }

    #[track_caller]
    fn tile_details(&mut self, spec: &'static str, view: &str) {
        self.contribute_with(view, move |_| Arc::new(Details { spec }));
    }
}

pub(crate) struct UsualPlace {
    rank: u32,
    category: TileCategory,
}

/// It is contributed under the name of its view.
pub(crate) struct Details {
    spec: &'static str,
}

/// By spec, so that a tile which replaces a built-in one takes its place.
pub(crate) struct Places {
    usual: HashMap<String, Arc<UsualPlace>>,
    details: Vec<(String, Arc<Details>)>,
}

binding!(Places = |inject| Places { usual: inject.members().into_iter().collect(), details: inject.members() }, in SysUi);

impl Places {
    /// The specs that have a rank in that order, then the rest by name.
    pub fn in_order<'a>(&self, specs: impl Iterator<Item = &'a String>) -> Vec<String> {
        let mut specs: Vec<_> = specs.collect();
        specs
            .sort_by_key(|&spec| (self.usual.get(spec).map_or(u32::MAX, |place| place.rank), spec));
        specs.into_iter().cloned().collect()
    }

    pub fn details(&self, spec: &str) -> Option<&String> {
        self.details.iter().find(|(_, details)| details.spec == spec).map(|(view, _)| view)
    }

    pub fn category(&self, spec: &str) -> TileCategory {
        self.usual.get(spec).map_or(TileCategory::Unknown, |place| place.category)
    }
}
