//! One tile of a provider, as the host and the commands see it.

use std::sync::Arc;

use async_trait::async_trait;
use sysui_command_queue::QueuedCommand;
use sysui_core::{Changes, text::shorten};
use sysui_lock::Purpose;
use sysui_providers::{CommandLine, Status};
use sysui_resources::Icon;
use sysui_sdk::{
    self as sdk,
    tiles::{self as tiles, Update, wire},
};
use tokio::sync::oneshot;

use crate::provider::{
    driver::Driver,
    manifest::Declaration,
    state::State,
    update::{LONGEST_TEXT, Shown},
};
use crate::{Placement, Tile, TileModel, TileResult, TileState, TilesError};

const FALLBACK_ICON: &str = "puzzle";

#[derive(Clone)]
pub(crate) struct ProviderTile {
    pub(in crate::provider) driver: Arc<Driver>,
    pub(in crate::provider) index: usize,
}

impl ProviderTile {
    pub(in crate::provider) fn all_of(driver: Arc<Driver>) -> impl Iterator<Item = Self> {
        (0..driver.specs.len()).map(move |index| Self { driver: driver.clone(), index })
    }

    pub fn spec(&self) -> &str {
        &self.driver.specs[self.index]
    }

    /// What is wrong, if the tile is unavailable through no wish of its provider.
    pub fn fault(&self) -> Option<String> {
        let state = self.driver.state.borrow();
        state.failure.clone().or_else(|| state.slots[self.index].shown.clone()?.err())
    }

    pub fn request_listening(&self) -> Result<(), TilesError> {
        let is_listed = self
            .driver
            .edit(|state| state.slots[self.index].is_listed().then(|| state.look(self.index)));
        let refusal = || format!("the tile `{}` is not on the list, or is disabled", self.spec());
        is_listed.ok_or_else(|| TilesError::Unknown(refusal()))
    }

    pub(in crate::provider) fn declaration(&self) -> &Declaration {
        &self.driver.provider.declaration()[self.index]
    }

    /// Returns if the shade closes while the provider has yet to connect.
    pub async fn left_waiting(&self) {
        let is_on_screen = |state: &State| state.slots[self.index].is_on_screen();
        if is_on_screen(&self.driver.state.borrow()) {
            self.driver.until(|state| !is_on_screen(state)).await;
            if !matches!(*self.driver.provider.status().borrow(), Status::Bound(_)) {
                return;
            }
        }
        std::future::pending().await
    }

    /// Starts a program once the device is unlocked, and closes the shade.
    pub(in crate::provider) async fn launch(&self, command: &CommandLine) -> Result<(), String> {
        let (services, command) =
            (self.driver.services.clone(), self.driver.provider.resolve(command));
        let launch = async move {
            services.launcher.launch(&command).map_err(|error| error.to_string())?;
            drop(services.commands.post(QueuedCommand::Collapse));
            Ok(())
        };
        let purpose = Purpose::naming("tile-unlocking-starts", self.draw(Shown::default()).label);
        self.driver.services.lock.when_unlocked_for(purpose, launch).await.unwrap_or(Ok(()))
    }

    /// The model, with the manifest's label and icon where the update has none.
    pub(in crate::provider) fn draw(&self, Shown { update, picture }: Shown) -> TileModel {
        let declaration = self.declaration();
        let Update { label, subtitle, description, state_description, .. } = update;
        let usual_label = || shorten(declaration.label(&self.driver.provider), LONGEST_TEXT).into();
        let icon = match (picture, update.icon) {
            (Some(picture), _) => picture,
            (_, Some(sdk::Icon::Name(name))) => Icon::Named(name.into()),
            _ => self.driver.provider.icon(&declaration.icon, FALLBACK_ICON),
        };
        let state = match update.state {
            tiles::State::Unavailable => TileState::Unavailable,
            tiles::State::Inactive => TileState::Inactive,
            tiles::State::Active => TileState::Active,
        };
        TileModel {
            subtitle,
            description,
            state_description,
            toggle: declaration.toggleable,
            handles_long_click: true,
            category: declaration.category(),
            ..TileModel::new(label.unwrap_or_else(usual_label), icon, state)
        }
    }

    async fn press(&self, method: &'static str) -> TileResult {
        let (presser, outcome) = oneshot::channel();
        self.driver.edit(|state| {
            let slot = &mut state.slots[self.index];
            match &state.failure {
                Some(reason) => drop(presser.send(Err(reason.clone()))),
                None if slot.is_listed() => slot.presses.push_back((method, presser)),
                None => {}
            }
        });
        Ok(outcome.await.map_err(|_| "it has left the list")??)
    }
}

#[async_trait]
impl Tile for ProviderTile {
    fn model(&self, changes: &Changes) -> Option<TileModel> {
        Some(self.draw(changes.pick(&self.driver.shown.subscribe(), |all| all[self.index].clone())))
    }

    async fn click(&self) -> TileResult {
        let preset = self.driver.shown.borrow()[self.index].update.launch.clone();
        match preset {
            Some(name) => Ok(self.launch(self.declaration().command(&name)?).await?),
            None => self.press(wire::CLICK).await,
        }
    }

    async fn long_click(&self) -> TileResult {
        match &self.declaration().settings {
            Some(command) => Ok(self.launch(command).await?),
            None if self.declaration().long_click => self.press(wire::LONG_CLICK).await,
            None => {
                self.driver.services.spawner.spawn(self.clone().show_origin());
                Ok(())
            }
        }
    }

    fn placement(&self, _: &Changes) -> Placement {
        Placement::Offered
    }
}
