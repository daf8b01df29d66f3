//! The tile host: which tiles there are, and the edits to the stored list.

mod auto_add;
mod press;
mod reading;

use std::{
    collections::{HashMap, HashSet},
    panic::{AssertUnwindSafe, catch_unwind},
    sync::Arc,
};

use async_trait::async_trait;
use parking_lot::Mutex;
use shaku::Component;
use sysui_command_queue::CommandQueue;
use sysui_core::{
    Changes, CoreStartable, Dump, Members, Publish, StartContext, StartError,
    text::{panic_message, unknown_name},
};
use sysui_dialogs::Dialogs;
use sysui_lock::{DeviceLock, Performed};
use sysui_overlay::Overlay;
use sysui_platform::Launcher;
use sysui_resources::Strings;
use sysui_settings::{Config, Settings};
use sysui_toast::Toasts;
use tokio::sync::watch;
use tracing::warn;

use crate::{
    ListedTile, Listening, Placement, Press, Tile, TileHost, TileModel, TileResult, TilesError,
    TilesModel, config::TilesConfig, list, place::Places, provider::ProviderTiles,
};

/// By spec.
type Tiles = HashMap<String, Arc<dyn Tile>>;

#[derive(Clone, Component)]
#[shaku(interface = TileHost)]
pub(crate) struct Host {
    #[shaku(inject)]
    contributed: Arc<Members<dyn Tile>>,
    #[shaku(inject)]
    places: Arc<Places>,
    #[shaku(inject)]
    provided: Arc<ProviderTiles>,
    #[shaku(inject)]
    settings: Arc<Settings>,
    #[shaku(inject)]
    config: Arc<Config<TilesConfig>>,
    #[shaku(inject)]
    strings: Arc<Strings>,
    #[shaku(inject)]
    lock: Arc<dyn DeviceLock>,
    #[shaku(inject)]
    launcher: Arc<dyn Launcher>,
    #[shaku(inject)]
    overlay: Arc<dyn Overlay>,
    #[shaku(inject)]
    dialogs: Arc<Dialogs>,
    #[shaku(inject)]
    commands: Arc<CommandQueue>,
    #[shaku(inject)]
    toasts: Arc<Toasts>,
    #[shaku(force_default)]
    model: watch::Sender<TilesModel>,
    #[shaku(force_default)]
    listeners: watch::Sender<usize>,
    #[shaku(force_default)]
    listening: Arc<Mutex<HashSet<String>>>,
    #[shaku(force_default)]
    queues: Arc<Mutex<HashMap<String, press::Queue>>>,
    /// The label of the forbidden tile whose press is being explained.
    #[shaku(force_default)]
    blocked: watch::Sender<Option<String>>,
}

#[async_trait]
impl CoreStartable for Host {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        self.provided.start(context);
        self.start_reading(context);
        context.spawn(self.clone().explain_policy());
        self.start_auto_add(context).await;
        Ok(())
    }

    async fn stop(&self) {
        self.set_listening(HashSet::new());
        self.provided.stop().await;
        self.blocked.publish(None);
    }

    fn dump(&self, out: &mut Dump) {
        out.field("stored", self.settings.get(&list::STORED).0);
        out.field("listeners", *self.listeners.borrow());
        for ListedTile { spec, model } in &self.model.borrow().tiles {
            let subtitle = model.subtitle.as_deref().unwrap_or_default();
            out.field(spec, format_args!("{}, {}, {subtitle}", model.label, model.state));
        }
        self.provided.dump(out);
    }
}

#[async_trait]
impl TileHost for Host {
    fn model(&self) -> watch::Receiver<TilesModel> {
        self.model.subscribe()
    }

    fn listen(&self) -> Listening {
        Listening::new(&self.listeners)
    }

    async fn press(&self, spec: &str, press: Press) -> Result<Performed, TilesError> {
        self.handle_press(spec, press).await
    }

    async fn add(&self, spec: &str, position: Option<usize>) -> Result<bool, TilesError> {
        let tiles = self.tiles(&Changes::default());
        if !tiles.contains_key(spec) {
            return Err(TilesError::Unknown(unknown_name("tile", spec, tiles.keys())));
        }
        self.edit_list(|specs, shows| {
            let is_new = !specs.iter().any(|listed| listed == spec);
            if is_new {
                list::place(specs, spec, position, shows);
            }
            Ok(is_new)
        })
        .await
    }

    async fn remove(&self, spec: &str) -> Result<(), TilesError> {
        self.edit_list(|specs, _| {
            let position = specs.iter().position(|listed| listed == spec);
            position
                .map(|position| drop(specs.remove(position)))
                .ok_or_else(|| self.not_listed(spec))
        })
        .await
    }

    async fn move_to(&self, spec: &str, position: usize) -> Result<(), TilesError> {
        self.listed(spec)?;
        self.edit_list(|specs, shows| {
            list::place(specs, spec, Some(position), shows);
            Ok(())
        })
        .await
    }
}

impl Host {
    fn tile(&self, spec: &str) -> Option<Arc<dyn Tile>> {
        let provided = || self.provided.find(spec).ok().map(|tile| Arc::new(tile) as _);
        self.contributed.get(spec, &Changes::default()).cloned().or_else(provided)
    }

    fn tiles(&self, changes: &Changes) -> Tiles {
        let contributed = self.contributed.all().map(|(spec, tile)| {
            let is_ready = self.contributed.get(spec, changes).is_some();
            (spec.to_owned(), if is_ready { tile.clone() } else { Arc::new(Waiting(tile.clone())) })
        });
        self.provided.tiles(changes).chain(contributed).collect()
    }

    fn specs(&self, stored: &str, tiles: &Tiles, changes: &Changes) -> Vec<String> {
        let is_default = |spec: &&String| placement(spec, tiles, changes) == Placement::Default;
        let contributed = || self.places.in_order(tiles.keys().filter(is_default));
        let defaults = self.config.get().default.unwrap_or_else(contributed);
        list::parse(stored, &defaults, |spec| tiles.contains_key(spec))
    }

    fn set_listening(&self, mut wanted: HashSet<String>) {
        let ready = |spec: &str| self.contributed.get(spec, &Changes::default());
        wanted.retain(|spec| ready(spec).is_some());
        let mut listening = self.listening.lock();
        let changed = listening.symmetric_difference(&wanted);
        for (spec, tile) in changed.filter_map(|spec| Some((spec, ready(spec)?))) {
            contained(spec, || tile.set_listening(wanted.contains(spec)));
        }
        *listening = wanted;
    }

    async fn edit_list<R>(
        &self,
        edit: impl FnOnce(&mut Vec<String>, &dyn Fn(&str) -> bool) -> Result<R, TilesError>,
    ) -> Result<R, TilesError> {
        let edit_stored = |list::Specs(stored): &mut list::Specs| {
            let TilesModel { tiles, available } = self.model.borrow().clone();
            let showing: HashSet<_> =
                tiles.into_iter().chain(available).map(|tile| tile.spec).collect();
            let once = Changes::default();
            let before = self.specs(stored, &self.tiles(&once), &once);
            let mut specs = before.clone();
            let outcome = edit(&mut specs, &|spec| showing.contains(spec))?;
            // An untouched list goes on following the defaults.
            if specs != before {
                *stored = specs.join(",");
            }
            Ok(outcome)
        };
        self.settings.try_update(&list::STORED, edit_stored).await
    }

    fn listed(&self, spec: &str) -> Result<TileModel, TilesError> {
        let found = self.model.borrow().tiles.iter().find(|tile| tile.spec == spec).cloned();
        found.map(|tile| tile.model).ok_or_else(|| self.not_listed(spec))
    }

    fn not_listed(&self, spec: &str) -> TilesError {
        let model = self.model.borrow();
        TilesError::Unknown(if model.available.iter().any(|tile| tile.spec == spec) {
            format!("the tile `{spec}` is not on the list; add it with `sysui tiles add`")
        } else if let Some(service) = self.contributed.waits_for(spec, &Changes::default()) {
            format!(
                "the tile `{spec}` waits for `{service}`, which has not started; see `sysui status`"
            )
        } else if self.contributed.all().any(|(known, _)| known == spec) {
            format!("this device has nothing for the tile `{spec}` to control")
        } else {
            unknown_name("tile", spec, model.tiles.iter().map(|tile| &tile.spec))
        })
    }
}

/// Keeps the place on the list of a tile whose service has not started, and shows nothing.
struct Waiting(Arc<dyn Tile>);

#[async_trait]
impl Tile for Waiting {
    fn model(&self, _: &Changes) -> Option<TileModel> {
        None
    }

    async fn click(&self) -> TileResult {
        Ok(())
    }

    fn placement(&self, changes: &Changes) -> Placement {
        self.0.placement(changes)
    }
}

/// Calls into one tile, so that its panic leaves the others alone.
fn contained<T>(spec: &str, call: impl FnOnce() -> T) -> Option<T> {
    let outcome = catch_unwind(AssertUnwindSafe(call));
    outcome
        .map_err(|payload| warn!("the tile `{spec}` panicked: {}", panic_message(&*payload)))
        .ok()
}

fn placement(spec: &str, tiles: &Tiles, changes: &Changes) -> Placement {
    contained(spec, || tiles[spec].placement(changes)).unwrap_or(Placement::Offered)
}
