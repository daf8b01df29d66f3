//! Adds a tile by itself, once for each user.

use std::collections::HashSet;

use sysui_core::{Changes, StartContext};
use tracing::warn;

use super::{Host, placement};
use crate::{Placement, TileHost, TilesError, list};

impl Host {
    /// What is due at the start is added before the start ends, so that the first command sees it.
    pub(super) async fn start_auto_add(&self, context: &StartContext) {
        // With a disk that is full, one try for each start is enough.
        let (host, mut failed) = (self.clone(), HashSet::new());
        let mut changes = host.add_due(&mut failed).await;
        context.spawn::<()>(async move {
            loop {
                changes.next().await;
                changes = host.add_due(&mut failed).await;
            }
        });
    }

    async fn add_due(&self, failed: &mut HashSet<String>) -> Changes {
        let changes = Changes::default();
        for (spec, position) in self.due(&changes) {
            if !failed.contains(&spec)
                && let Err(error) = self.add_once(&spec, position).await
            {
                warn!("the tile `{spec}` could not be added: {error}");
                failed.insert(spec);
            }
        }
        changes
    }

    fn due(&self, changes: &Changes) -> Vec<(String, Option<usize>)> {
        let (tiles, config) = (self.tiles(changes), changes.read(&self.config));
        let done = changes.read(&self.settings.watch(&list::AUTO_ADDED));
        let is_open =
            |spec: &&String| !list::items(&done).any(|it| it == *spec) && !config.disables(spec);
        let due = |spec: String| match placement(&spec, &tiles, changes) {
            Placement::AutoAdd(position) => Some((spec, position)),
            _ => config.auto_add.contains(&spec).then_some((spec, None)),
        };
        self.places.in_order(tiles.keys().filter(is_open)).into_iter().filter_map(due).collect()
    }

    async fn add_once(&self, spec: &str, position: Option<usize>) -> Result<(), TilesError> {
        self.add(spec, position).await?;
        let record = |done: &mut String| {
            *done = list::items(done).chain([spec]).collect::<Vec<_>>().join(",");
        };
        Ok(self.settings.update(&list::AUTO_ADDED, record).await?)
    }
}
