//! The tiles of providers. Each provider has one driver, and a budget says which may be bound.

mod budget;
mod driver;
mod exam;
mod manifest;
mod prompts;
mod state;
mod update;

use std::sync::Arc;

use driver::{Driver, ProviderTile};
use futures_util::future::join_all;
pub(crate) use manifest::{Declarations, spec};
use parking_lot::Mutex;
use state::Place;
use sysui_command_queue::CommandQueue;
use sysui_core::{
    Changes, Dump, Lazy, Lifecycle, Spawner, StartContext, binding, text::unknown_name,
};
use sysui_dialogs::Dialogs;
use sysui_lock::DeviceLock;
use sysui_platform::Launcher;
use sysui_providers::{Denials, Providers};
use sysui_resources::Strings;
use sysui_settings::{Config, Settings, UserId, Users};
use tokio::sync::watch;

use crate::{Tile, TileHost, TilesError, config::TilesConfig};

/// Started and stopped by the host.
pub(crate) struct ProviderTiles {
    services: Arc<Services>,
    drivers: watch::Sender<Vec<Arc<Driver>>>,
}

/// What every driver uses.
struct Services {
    providers: Arc<Providers>,
    lifecycle: Arc<Lifecycle>,
    settings: Arc<Settings>,
    config: Arc<Config<TilesConfig>>,
    strings: Arc<Strings>,
    lock: Arc<dyn DeviceLock>,
    launcher: Arc<dyn Launcher>,
    dialogs: Arc<Dialogs>,
    commands: Arc<CommandQueue>,
    host: Arc<Lazy<dyn TileHost>>,
    users: Arc<Users>,
    /// The user at the last start.
    owner: Mutex<Option<UserId>>,
    /// By spec.
    denials: Denials,
    spawner: Spawner,
}

binding!(
    ProviderTiles = |it| {
        let services = Services {
            providers: it.get(),
            lifecycle: it.get(),
            settings: it.get(),
            config: it.get(),
            strings: it.get(),
            lock: it.get(),
            launcher: it.get(),
            dialogs: it.get(),
            commands: it.get(),
            host: it.get(),
            users: it.get(),
            owner: Mutex::default(),
            denials: Denials::default(),
            spawner: Spawner::default(),
        };
        ProviderTiles { services: Arc::new(services), drivers: Default::default() }
    },
    in SysUi
);

impl Services {
    /// From a user switch to the restart that follows it, the settings are already the next user's.
    fn is_between_users(&self) -> bool {
        *self.owner.lock() != Some(self.users.current())
    }
}

impl ProviderTiles {
    pub fn start(self: &Arc<Self>, context: &StartContext) {
        *self.services.owner.lock() = Some(self.services.users.current());
        self.services.spawner.attach(context);
        let (this, spawner) = (self.clone(), context.clone());
        context.follow(move |changes| this.follow_manifests(changes, &spawner));
        let this = self.clone();
        context.follow(move |changes| {
            let drivers = changes.read(&this.drivers.subscribe());
            drivers.iter().for_each(|driver| driver.mind_staleness(changes));
            budget::allot(&drivers, changes.read(&this.services.config).max_bound, changes);
        });
    }

    pub async fn stop(&self) {
        for driver in self.drivers.send_replace(Vec::new()) {
            driver.save().await;
        }
        self.services.denials.clear();
    }

    pub fn tiles(
        &self,
        changes: &Changes,
    ) -> impl Iterator<Item = (String, Arc<dyn Tile>)> + use<> {
        let drivers = changes.read(&self.drivers.subscribe());
        let tiles = drivers.into_iter().flat_map(ProviderTile::all_of);
        tiles.map(|tile| (tile.spec().to_owned(), Arc::new(tile) as _))
    }

    pub fn find(&self, spec: &str) -> Result<ProviderTile, TilesError> {
        let drivers = self.drivers.borrow();
        let specs = drivers.iter().flat_map(|driver| &driver.specs);
        let mut tiles = drivers.iter().cloned().flat_map(ProviderTile::all_of);
        let found = tiles.find(|tile| tile.spec() == spec);
        found.ok_or_else(|| TilesError::Unknown(unknown_name("provider's tile", spec, specs)))
    }

    /// Tells each tile where on the user's list it is, if anywhere.
    pub fn set_list(&self, specs: &[String], on_screen: bool, config: &TilesConfig) {
        if self.services.is_between_users() {
            return;
        }
        let place = |spec: &String| match specs.iter().position(|listed| listed == spec) {
            _ if config.disables(spec) => Place::Dormant,
            Some(position) => Place::Listed { position, on_screen },
            None => Place::Unlisted,
        };
        for driver in self.drivers.borrow().iter() {
            driver.set_places(driver.specs.iter().map(place).collect());
        }
    }

    /// Waits a little for the provider of this tile, or for all, to answer what they have been asked.
    ///
    /// The lifecycle alone cannot know that an answer from another process is on its way.
    pub async fn settle(&self, spec: Option<&str>) {
        let drivers = self.drivers_of(spec);
        if !drivers.is_empty() {
            self.services.lifecycle.settle().await;
            join_all(drivers.iter().map(|driver| driver.settle())).await;
            self.services.lifecycle.settle().await;
        }
    }

    pub fn dump(&self, out: &mut Dump) {
        for driver in self.drivers.borrow().iter() {
            out.group(format_args!("provider {}", driver.provider.id()), |out| {
                out.field(
                    "priority",
                    format_args!("{:?}", budget::priority(&driver.state.borrow())),
                );
                out.field("bound", driver.state.borrow().bound_at.is_some());
                for tile in ProviderTile::all_of(driver.clone()) {
                    tile.fault().into_iter().for_each(|fault| out.field(tile.spec(), fault));
                }
            });
        }
    }

    fn drivers_of(&self, spec: Option<&str>) -> Vec<Arc<Driver>> {
        let has =
            |driver: &&Arc<Driver>| spec.is_none_or(|it| driver.specs.iter().any(|own| own == it));
        self.drivers.borrow().iter().filter(has).cloned().collect()
    }

    fn follow_manifests(&self, changes: &Changes, context: &StartContext) {
        let providers = self.services.providers.offering::<Declarations>(changes);
        let (kept, gone): (Vec<_>, _) =
            self.drivers.borrow().iter().cloned().partition(|it| providers.contains(&it.provider));
        gone.iter().for_each(|driver| driver.edit(|state| state.retired = true));
        let driver = |provider| match kept.iter().find(|it| it.provider == provider) {
            Some(known) => known.clone(),
            None => {
                let driver = Driver::new(provider, self.services.clone());
                context.spawn(driver.clone().run());
                driver
            }
        };
        self.drivers.send_replace(providers.into_iter().map(driver).collect());
    }
}
