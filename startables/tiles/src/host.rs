//! The tile host: one task reads every tile, and each press waits its turn at its tile.

use std::{
    collections::{HashMap, HashSet},
    panic::{AssertUnwindSafe, catch_unwind},
    sync::Arc,
    time::Duration,
};

use async_trait::async_trait;
use futures_util::FutureExt;
use parking_lot::Mutex;
use shaku::Component;
use sysui_core::{
    Changes, CoreStartable, Dump, Publish, StartContext, StartError,
    text::{panic_message, unknown_name},
};
use sysui_lock::DeviceLock;
use sysui_platform::Launcher;
use sysui_resources::{Catalogue, Strings};
use sysui_settings::{Config, Settings};
use tokio::{sync::watch, time::timeout};
use tracing::{debug, warn};

use crate::{
    ListedTile, Listening, Press, Pressed, Tile, TileCategory, TileHost, TileModel, TileState,
    TilesError, TilesModel, config::TilesConfig, list,
};

const PRESS_DEADLINE: Duration = Duration::from_secs(10);

/// A fair lock, so presses run in the order that they came.
type Queue = Arc<tokio::sync::Mutex<()>>;

#[derive(Clone, Component)]
#[shaku(interface = TileHost)]
pub(crate) struct Host {
    #[shaku(inject)]
    tiles: HashMap<String, Arc<dyn Tile>>,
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
    #[shaku(force_default)]
    model: watch::Sender<TilesModel>,
    #[shaku(force_default)]
    listeners: watch::Sender<usize>,
    #[shaku(force_default)]
    listening: Arc<Mutex<HashSet<String>>>,
    #[shaku(force_default)]
    queues: Arc<Mutex<HashMap<String, Queue>>>,
}

#[async_trait]
impl CoreStartable for Host {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let host = self.clone();
        context.follow(move |changes| host.refresh(changes));
        Ok(())
    }

    async fn stop(&self) {
        self.set_listening(HashSet::new());
    }

    fn dump(&self, out: &mut Dump) {
        out.field("stored", self.settings.get(&list::STORED));
        out.field("listeners", *self.listeners.borrow());
        for ListedTile { spec, model } in &self.model.borrow().tiles {
            let subtitle = model.subtitle.as_deref().unwrap_or_default();
            out.field(spec, format_args!("{}, {}, {subtitle}", model.label, model.state));
        }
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

    async fn press(&self, spec: &str, press: Press) -> Result<Pressed, TilesError> {
        let model = self.listed(spec)?;
        let refuse = |reason| Err(TilesError::Failed(format!("the tile `{spec}` {reason}")));
        let needs_unlock = match press {
            Press::Click if model.state == TileState::Unavailable => {
                return refuse("is unavailable");
            }
            Press::Click => {
                self.lock.is_secure()
                    && self.config.borrow().need_unlock.iter().any(|it| it == spec)
            }
            Press::LongClick if !model.handles_long_click => return refuse("takes no long press"),
            Press::LongClick => true,
        };
        let delivery = self.clone().deliver(spec.to_owned(), press);
        let outcome = if needs_unlock {
            self.lock.when_unlocked(delivery).await
        } else {
            Some(delivery.await)
        };
        outcome.map_or(Ok(Pressed::AwaitsUnlock), |result| result.map(|()| Pressed::Done))
    }

    async fn add(&self, spec: &str, position: Option<usize>) -> Result<bool, TilesError> {
        if !self.tiles.contains_key(spec) {
            return Err(TilesError::Unknown(unknown_name("tile", spec, self.tiles.keys())));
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
    fn refresh(&self, changes: &Changes) {
        let (config, text) = (changes.read(&self.config), changes.read(&self.strings));
        let specs = self.specs(&changes.read(&self.settings.watch(&list::STORED)));
        let on_screen = changes.read(&self.listeners.subscribe()) > 0;
        self.set_listening(specs.iter().filter(|_| on_screen).cloned().collect());

        let read = |spec: &String| {
            let tile = self.tiles.get(spec)?;
            let broken = || Some(TileModel::new(spec, "circle-alert", TileState::Unavailable));
            let mut model = contained(spec, || tile.model(changes)).unwrap_or_else(broken)?;
            model.handles_long_click |= config.settings.contains_key(spec);
            model.subtitle = model.subtitle.take().or_else(|| state_in_words(&model, &text));
            if model.category == TileCategory::Unknown {
                model.category = TileCategory::usual_for(spec);
            }
            Some(ListedTile { spec: spec.clone(), model })
        };
        let listed: HashSet<_> = specs.iter().collect();
        let others = list::default_order(self.tiles.keys().filter(|spec| !listed.contains(spec)));
        let [tiles, mut available]: [Vec<_>; 2] =
            [&specs, &others].map(|specs| specs.iter().filter_map(read).collect());
        available.sort_by_cached_key(|it| (it.model.category, it.model.label.to_lowercase()));
        self.model.publish(TilesModel { tiles, available });
    }

    fn specs(&self, stored: &str) -> Vec<String> {
        let defaults =
            self.config.get().default.unwrap_or_else(|| list::default_order(self.tiles.keys()));
        list::parse(stored, &defaults, |spec| self.tiles.contains_key(spec))
    }

    fn set_listening(&self, wanted: HashSet<String>) {
        let mut listening = self.listening.lock();
        for (spec, tile) in
            listening.symmetric_difference(&wanted).filter_map(|it| self.tiles.get_key_value(it))
        {
            contained(spec, || tile.set_listening(wanted.contains(spec)));
        }
        *listening = wanted;
    }

    async fn deliver(self, spec: String, press: Press) -> Result<(), TilesError> {
        debug!("{press:?} on `{spec}`");
        let tile = self.tiles.get(&spec).ok_or_else(|| self.not_listed(&spec))?;
        let queue = self.queues.lock().entry(spec.clone()).or_default().clone();
        let settings_command = self.config.borrow().settings.get(&spec).cloned();
        let handle = async {
            let _turn = queue.lock().await;
            match (press, settings_command) {
                (Press::Click, _) => tile.click().await,
                (Press::LongClick, Some(command)) => Ok(self.launcher.launch(&command)?),
                (Press::LongClick, None) => tile.long_click().await,
            }
        };
        let cause = match timeout(PRESS_DEADLINE, AssertUnwindSafe(handle).catch_unwind()).await {
            Ok(Ok(Ok(()))) => return Ok(()),
            Ok(Ok(Err(error))) => error.to_string(),
            Ok(Err(payload)) => format!("it panicked: {}", panic_message(&*payload)),
            Err(_) => format!("it did not answer within {PRESS_DEADLINE:?}"),
        };
        let message = format!("the tile `{spec}` failed: {cause}");
        warn!("{message}");
        Err(TilesError::Failed(message))
    }

    async fn edit_list<R>(
        &self,
        edit: impl FnOnce(&mut Vec<String>, &dyn Fn(&str) -> bool) -> Result<R, TilesError>,
    ) -> Result<R, TilesError> {
        let edit_stored = |stored: &mut String| {
            let TilesModel { tiles, available } = self.model.borrow().clone();
            let showing: HashSet<_> =
                tiles.into_iter().chain(available).map(|tile| tile.spec).collect();
            let before = self.specs(stored);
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
        } else if self.tiles.contains_key(spec) {
            format!("this device has nothing for the tile `{spec}` to control")
        } else {
            unknown_name("tile", spec, model.tiles.iter().map(|tile| &tile.spec))
        })
    }
}

/// Calls into one tile, so that its panic leaves the others alone.
fn contained<T>(spec: &str, call: impl FnOnce() -> T) -> Option<T> {
    let outcome = catch_unwind(AssertUnwindSafe(call));
    outcome
        .map_err(|payload| warn!("the tile `{spec}` panicked: {}", panic_message(&*payload)))
        .ok()
}

fn state_in_words(model: &TileModel, text: &Catalogue) -> Option<String> {
    match model.state {
        TileState::Unavailable => Some(text.text("state-unavailable")),
        TileState::Inactive => model.toggle.then(|| text.text("state-off")),
        TileState::Active => model.toggle.then(|| text.text("state-on")),
    }
}
