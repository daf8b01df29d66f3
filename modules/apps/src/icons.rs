//! Loads an app's icon once something wants to draw it, away from the display's thread.

use std::{
    collections::{HashMap, VecDeque},
    sync::Arc,
};

use sysui_core::{Changes, Injector, Lifecycle, SysUi, binding};
use sysui_resources::{Icon, Image};
use sysui_settings::Config;
use tokio::{sync::watch, task::spawn_blocking};

use crate::{App, AppsConfig, app::IconSource, device::AppSource};

/// More than a 4K screen shows at once. Past it all are dropped, and those in sight load again.
const MOST_BYTES: usize = 24 << 20;
/// Of the icons that a fast scroll has passed, the oldest are not loaded.
const MOST_WANTED: usize = 128;

/// An icon's name, and its side in pixels.
type Key = (String, u32);

/// The icons of the apps.
pub struct AppIcons {
    source: Arc<dyn AppSource>,
    config: Arc<Config<AppsConfig>>,
    lifecycle: Arc<Lifecycle>,
    /// `None` for one that is missing or broken.
    loaded: watch::Sender<HashMap<Key, Option<Image>>>,
    wanted: watch::Sender<VecDeque<Key>>,
}

binding!(AppIcons = AppIcons::new, in SysUi);

/// What there is to draw for an app.
pub(crate) enum Lookup {
    Loading,
    Missing,
    Found(Icon),
}

impl AppIcons {
    fn new(inject: &Injector<SysUi>) -> Self {
        let (loaded, wanted) = Default::default();
        Self { source: inject.get(), config: inject.get(), lifecycle: inject.get(), loaded, wanted }
    }

    /// The icon for a square of `side` logical pixels, unless it has none or that is still loading.
    pub fn get(&self, app: &App, side: f32, changes: &Changes) -> Option<Icon> {
        if let Lookup::Found(icon) = self.look_up(app, side, changes) { Some(icon) } else { None }
    }

    /// A picture by its path or its name in the icon theme, for a square of `side` pixels. It blocks.
    pub fn load_now(&self, name: &str, side: u32) -> Option<Image> {
        self.source.icon(name, &self.config.get().icon_theme, side)
    }

    /// Like [`load_now`](Self::load_now), for the icon of an app.
    pub fn load_now_for(&self, app: &App, side: u32) -> Option<Icon> {
        match &app.details.icon {
            IconSource::None => None,
            IconSource::Glyph(glyph) => Some((*glyph).into()),
            IconSource::File(name) => self.load_now(name, side).map(Icon::from),
        }
    }

    pub(crate) fn look_up(&self, app: &App, side: f32, changes: &Changes) -> Lookup {
        let name = match &app.details.icon {
            IconSource::None => return Lookup::Missing,
            IconSource::Glyph(glyph) => return Lookup::Found((*glyph).into()),
            IconSource::File(name) => name,
        };
        let scale = self.lifecycle.configuration().borrow().scale;
        let key = (name.clone(), ((side * scale).round() as u32).clamp(1, 512));
        match changes.pick(&self.loaded.subscribe(), |loaded| loaded.get(&key).cloned()) {
            Some(image) => image.map_or(Lookup::Missing, |image| Lookup::Found(image.into())),
            None => {
                self.want(key);
                Lookup::Loading
            }
        }
    }

    fn want(&self, key: Key) {
        self.wanted.send_modify(|wanted| {
            if !wanted.contains(&key) {
                wanted.push_back(key);
                wanted.drain(..wanted.len().saturating_sub(MOST_WANTED));
            }
        });
    }

    pub(crate) fn retry_missing(&self) {
        self.loaded.send_modify(|loaded| loaded.retain(|_, image| image.is_some()));
    }

    pub(crate) async fn load_wanted(self: Arc<Self>) {
        let mut theme = String::new();
        loop {
            let changes = Changes::default();
            let configured = changes.pick(&self.config, |config| config.icon_theme.clone());
            if theme != configured {
                theme = configured;
                self.loaded.send_replace(HashMap::new());
            }
            let Some(key) =
                changes.pick(&self.wanted.subscribe(), |wanted| wanted.front().cloned())
            else {
                changes.next().await;
                continue;
            };
            let icons = self.clone();
            let (name, side) = key.clone();
            let load = move || icons.load_now(&name, side);
            let image = spawn_blocking(load).await.ok().flatten();
            self.loaded.send_modify(|loaded| {
                let bytes: usize = loaded.values().flatten().map(|image| image.rgba().len()).sum();
                if bytes > MOST_BYTES {
                    loaded.clear();
                }
                loaded.insert(key.clone(), image);
            });
            self.wanted.send_modify(|wanted| wanted.retain(|other| *other != key));
        }
    }
}
