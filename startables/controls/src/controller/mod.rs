//! The startable, and what screens and commands ask of it.

mod action;
mod challenge;
mod editing;
mod jobs;
mod request;

use std::{sync::Arc, time::Duration};

pub use action::{Acted, Intent};
use async_trait::async_trait;
use challenge::Answerer;
use parking_lot::Mutex;
use sysui_command_queue::CommandQueue;
use sysui_core::{
    Changes, CoreStartable, Dump, Injector, Lifecycle, Publish, Spawner, StartContext, StartError,
    SysUi, binding, text::unknown_name,
};
use sysui_dialogs::Dialogs;
use sysui_lock::{DeviceLock, Purpose};
use sysui_overlay::Overlay;
use sysui_platform::Launcher;
use sysui_providers::{Denials, Providers};
use sysui_resources::Strings;
use sysui_settings::{Config, Json, Settings, SettingsError};
use tokio::{sync::watch, time::timeout};

use crate::{
    CONTROLS_VIEW, ControlId, ControlsModel, PickerModel,
    config::ControlsConfig,
    favorites::{STORED, Stored},
    peer::Peer,
    state::{Lists, Page, State},
};

/// How long whoever opens a screen waits for it to fill.
const LONGEST_WAIT: Duration = Duration::from_secs(3);

const SHOWS: &str = "controls-unlocking-shows";

/// The current user's device controls. Each method that needs an unlocked device asks for the unlock.
#[derive(Clone)]
pub struct DeviceControls {
    pub(crate) config: Arc<Config<ControlsConfig>>,
    pub(crate) dialogs: Arc<Dialogs>,
    pub(crate) launcher: Arc<dyn Launcher>,
    pub(crate) lock: Arc<dyn DeviceLock>,
    pub(crate) overlay: Arc<dyn Overlay>,
    pub(crate) providers: Arc<Providers>,
    pub(crate) queue: Arc<CommandQueue>,
    pub(crate) settings: Arc<Settings>,
    pub(crate) strings: Arc<Strings>,
    lifecycle: Arc<Lifecycle>,
    /// For tasks that must not outlive this user's turn.
    spawner: Spawner,
    /// By provider.
    denials: Arc<Denials>,
    pub(crate) challenge: Arc<Mutex<Option<Answerer>>>,
    pub(crate) peers: watch::Sender<Vec<Arc<Peer>>>,
    pub(crate) watchers: watch::Sender<usize>,
    pub(crate) may_show: watch::Sender<bool>,
    pub(crate) page: watch::Sender<Page>,
    /// What the panel shows beside its own control.
    related: watch::Sender<Vec<ControlId>>,
    pub(crate) state: watch::Sender<State>,
    pub(crate) lists: watch::Sender<Lists>,
    pub(crate) model: watch::Sender<ControlsModel>,
    pub(crate) picker: watch::Sender<PickerModel>,
}

binding!(DeviceControls = DeviceControls::new, in SysUi);

/// Why something was not done.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ControlsError {
    /// It was refused before any action was sent.
    #[error("{0}")]
    Refused(String),
    /// The provider failed, or says that the action did.
    #[error("{0}")]
    Failed(String),
    /// The favourites could not be stored, and are unchanged.
    #[error(transparent)]
    Settings(#[from] SettingsError),
}

pub(crate) type Outcome = Result<Acted, ControlsError>;

/// Keeps the shown controls subscribed to while it lives, except while the lock hides them.
#[must_use]
pub struct Watching(watch::Sender<usize>);

impl Drop for Watching {
    fn drop(&mut self) {
        self.0.send_modify(|count| *count -= 1);
    }
}

impl DeviceControls {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            config: inject.get(),
            dialogs: inject.get(),
            launcher: inject.get(),
            lock: inject.get(),
            overlay: inject.get(),
            providers: inject.get(),
            queue: inject.get(),
            settings: inject.get(),
            strings: inject.get(),
            lifecycle: inject.get(),
            spawner: Spawner::default(),
            denials: Arc::default(),
            challenge: Arc::default(),
            peers: watch::Sender::default(),
            watchers: watch::Sender::default(),
            may_show: watch::Sender::default(),
            page: watch::Sender::default(),
            related: watch::Sender::default(),
            state: watch::Sender::default(),
            lists: watch::Sender::default(),
            model: watch::Sender::default(),
            picker: watch::Sender::default(),
        }
    }

    /// The grid's view model, and each change to it.
    pub fn model(&self) -> watch::Receiver<ControlsModel> {
        self.model.subscribe()
    }

    /// The picker's view model, and each change to it.
    pub fn picker(&self) -> watch::Receiver<PickerModel> {
        self.picker.subscribe()
    }

    /// For a screen of your own that draws the [`model`](Self::model).
    pub fn watch(&self) -> Watching {
        self.watchers.send_modify(|count| *count += 1);
        Watching(self.watchers.clone())
    }

    /// Shows the controls in the overlay, and waits a moment for their states.
    pub async fn show(&self) -> Outcome {
        let this = self.clone();
        let show = async move {
            this.overlay.set_shown(CONTROLS_VIEW, true);
            Ok(this.filled().await)
        };
        if *self.may_show.borrow() { show.await } else { self.when_unlocked(SHOWS, show).await }
    }

    /// Asks the user to unlock, for a screen whose model is hidden.
    pub async fn unlock(&self) -> Outcome {
        self.when_unlocked(SHOWS, async { Ok(Acted::Done) }).await
    }

    /// Opens the picker, and waits a moment for the providers' lists.
    pub async fn pick(&self) -> Outcome {
        let this = self.clone();
        self.when_unlocked(SHOWS, async move { Ok(this.turn_to(Page::Picker(None)).await) }).await
    }

    /// Like [`pick`](Self::pick), with the controls of one provider alone.
    pub async fn pick_from(&self, provider: &str) -> Outcome {
        if !self.stored().favorites.iter().any(|favorite| favorite.id.provider == provider) {
            self.peer(provider)?;
        }
        let this = self.clone();
        let page = Page::Picker(Some(provider.to_owned()));
        self.when_unlocked(SHOWS, async move { Ok(this.turn_to(page).await) }).await
    }

    /// Leaves the picker or a panel. From the grid, it closes the overlay view.
    pub fn back(&self) {
        if !self.leave_page() {
            self.overlay.set_shown(CONTROLS_VIEW, false);
        }
    }

    /// Shows another structure's favourites.
    pub async fn select(&self, structure: &str) -> Outcome {
        self.check_visible()?;
        let known = self.stored().structures();
        if !known.iter().any(|it| it == structure) {
            return Err(ControlsError::Refused(unknown_name("structure", structure, known)));
        }
        self.store(|stored| stored.structure = structure.to_owned()).await?;
        Ok(self.filled().await)
    }

    /// Returns false on the grid.
    pub(crate) fn leave_page(&self) -> bool {
        let has_choice = self.peers.borrow().len() > 1;
        let above = if has_choice { self.page.borrow().above() } else { Page::Grid };
        self.page.publish(above)
    }

    pub(crate) fn stored(&self) -> Stored {
        self.settings.get(&STORED).0
    }

    pub(crate) fn read_stored(&self, changes: &Changes) -> Stored {
        changes.read(&self.settings.watch(&STORED)).0
    }

    pub(crate) async fn store(&self, edit: impl FnOnce(&mut Stored)) -> Outcome {
        self.settings.update(&STORED, |Json(stored)| edit(stored)).await?;
        Ok(Acted::Done)
    }

    pub(crate) fn peer(&self, id: &str) -> Result<Arc<Peer>, ControlsError> {
        let peers = self.peers.borrow();
        let unknown = || unknown_name("controls provider", id, peers.iter().map(|it| it.id()));
        peers
            .iter()
            .find(|it| it.id() == id)
            .cloned()
            .ok_or_else(|| ControlsError::Refused(unknown()))
    }

    pub(crate) fn check_visible(&self) -> Result<(), ControlsError> {
        let locked = || ControlsError::Refused("the device is locked; unlock it first".to_owned());
        self.may_show.borrow().then_some(()).ok_or_else(locked)
    }

    pub(crate) async fn when_unlocked(
        &self,
        message: &'static str,
        work: impl Future<Output = Outcome> + Send + 'static,
    ) -> Outcome {
        let logged = async { work.await.inspect_err(|error| tracing::info!("{error}")) };
        self.lock
            .when_unlocked_for(Purpose::message(message), logged)
            .await
            .unwrap_or(Ok(Acted::AwaitsUnlock))
    }

    /// The page goes to the overlay unless another screen is there to draw it.
    pub(crate) async fn turn_to(&self, page: Page) -> Acted {
        self.page.publish(page);
        if *self.watchers.borrow() == 0 {
            self.overlay.set_shown(CONTROLS_VIEW, true);
        }
        self.filled().await
    }

    /// Waits until the screen has nothing more on its way, but not for a slow provider.
    pub(crate) async fn filled(&self) -> Acted {
        let filling = async {
            loop {
                self.lifecycle.settle().await;
                let changes = Changes::default();
                if !changes.pick(&self.model(), |it| it.loading)
                    && !changes.pick(&self.picker(), |it| it.loading)
                {
                    return;
                }
                changes.next().await;
            }
        };
        timeout(LONGEST_WAIT, filling).await.ok();
        Acted::Done
    }
}

#[async_trait]
impl CoreStartable for DeviceControls {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        self.spawner.attach(context);
        self.follow_all(context);
        Ok(())
    }

    /// Nothing of one user's is left for the next.
    async fn stop(&self) {
        self.spawner.detach();
        self.denials.clear();
        *self.challenge.lock() = None;
        self.may_show.publish(false);
        self.peers.publish(Vec::new());
        self.page.publish(Page::Grid);
        self.state.send_replace(State::default());
        self.lists.send_replace(Lists::new());
        self.model.publish(ControlsModel::default());
        self.picker.publish(PickerModel::default());
    }

    fn dump(&self, out: &mut Dump) {
        let may_show = *self.may_show.borrow();
        out.field("screens", *self.watchers.borrow());
        out.field("may show", may_show);
        out.field("favorites", self.stored().favorites.len());
        for peer in self.peers.borrow().iter() {
            out.group(peer.id(), |out| {
                out.field("status", &*peer.provider.status().borrow());
                peer.last_error.lock().iter().for_each(|reason| out.field("last error", reason));
            });
        }
        for control in self.model.borrow().controls.iter() {
            control.error.iter().for_each(|reason| out.field(&control.id.to_string(), reason));
        }
    }
}
