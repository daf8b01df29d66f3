//! Keeps the view model up to date. When one tile changes, only that one is asked again.

use std::sync::Arc;

use futures_util::{FutureExt, StreamExt, future::BoxFuture, stream::FuturesUnordered};
use sysui_core::{Changes, Publish, StartContext};
use sysui_resources::Catalogue;
use tokio::select;

use super::{Host, contained};
use crate::{
    ListedTile, Tile, TileCategory, TileModel, TileState, TilesModel, config::TilesConfig, list,
    place::Places,
};

/// What every tile said, for one list, config and language.
struct Reading {
    places: Arc<Places>,
    config: TilesConfig,
    text: Catalogue,
    /// The user's tiles come first.
    tiles: Vec<(String, Arc<dyn Tile>, Option<TileModel>)>,
    listed: usize,
    /// Each ends with the position of a tile, once something that it read has changed.
    outdated: FuturesUnordered<BoxFuture<'static, usize>>,
}

impl Host {
    /// The first reading is in place before the start ends.
    pub(super) fn start_reading(&self, context: &StartContext) {
        let (host, mut changes) = (self.clone(), Changes::default());
        let mut reading = host.read_all(&changes);
        context.spawn::<()>(async move {
            loop {
                select! {
                    biased;
                    () = std::mem::take(&mut changes).next() => {}
                    () = host.keep_up(&mut reading) => {}
                }
                reading = host.read_all(&changes);
            }
        });
    }

    fn read_all(&self, changes: &Changes) -> Reading {
        let config = changes.read(&self.config);
        let text = changes.read(&self.strings);
        let mut all = self.tiles(changes);
        let specs = self.specs(&changes.read(&self.settings.watch(&list::STORED)).0, &all, changes);
        let on_screen = changes.read(&self.listeners.subscribe()) > 0;
        self.set_listening(specs.iter().filter(|_| on_screen).cloned().collect());
        self.provided.set_list(&specs, on_screen, &config);

        let mut tiles: Vec<_> = specs.iter().filter_map(|spec| all.remove_entry(spec)).collect();
        let listed = tiles.len();
        let others = self.places.in_order(all.keys());
        tiles.extend(others.iter().filter_map(|spec| all.remove_entry(spec)));
        let tiles = tiles.into_iter().map(|(spec, tile)| (spec, tile, None)).collect();
        let mut reading = Reading {
            places: self.places.clone(),
            config,
            text,
            tiles,
            listed,
            outdated: Default::default(),
        };
        (0..reading.tiles.len()).for_each(|position| reading.read(position));
        self.model.publish(reading.model());
        reading
    }

    /// Never returns.
    async fn keep_up(&self, reading: &mut Reading) {
        while let Some(first) = reading.outdated.next().await {
            let more = std::iter::from_fn(|| reading.outdated.next().now_or_never().flatten());
            let positions: Vec<_> = more.chain([first]).collect();
            positions.into_iter().for_each(|position| reading.read(position));
            self.model.publish(reading.model());
        }
        std::future::pending().await
    }
}

impl Reading {
    fn read(&mut self, position: usize) {
        let ((spec, tile, model), changes) = (&mut self.tiles[position], Changes::default());
        let broken = || Some(TileModel::new(&*spec, "circle-alert", TileState::Unavailable));
        let said = contained(spec, || tile.model(&changes)).unwrap_or_else(broken);
        *model = said.map(|said| complete(spec, said, &self.places, &self.config, &self.text));
        self.outdated.push(changes.next().map(move |()| position).boxed());
    }

    fn model(&self) -> TilesModel {
        let shown = |(spec, _, model): &(String, _, Option<TileModel>)| {
            Some(ListedTile { spec: spec.clone(), model: model.clone()? })
        };
        let (listed, others) = self.tiles.split_at(self.listed);
        let mut available: Vec<_> = others.iter().filter_map(shown).collect();
        available.sort_by_cached_key(|it| (it.model.category, it.model.label.to_lowercase()));
        TilesModel { tiles: listed.iter().filter_map(shown).collect(), available }
    }
}

/// Adds what the config says about a tile, and fills in what the tile left open.
fn complete(
    spec: &str,
    mut model: TileModel,
    places: &Places,
    config: &TilesConfig,
    text: &Catalogue,
) -> TileModel {
    model.handles_long_click |= config.settings.contains_key(spec);
    if let Some(view) = places.details(spec).filter(|_| !model.handles_secondary_click) {
        model = model.with_details(view);
    }
    if model.category == TileCategory::Unknown {
        model.category = places.category(spec);
    }
    if config.disables(spec) {
        model.disabled_by_policy = true;
        model.subtitle = Some(text.text("tile-disabled"));
    }
    let state_in_words = match model.state {
        TileState::Unavailable => Some("state-unavailable"),
        TileState::Inactive => model.toggle.then_some("state-off"),
        TileState::Active => model.toggle.then_some("state-on"),
    };
    model.subtitle = model.subtitle.or_else(|| state_in_words.map(|id| text.text(id)));
    model
}
