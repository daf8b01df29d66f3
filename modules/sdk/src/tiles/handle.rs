//! What a provider can ask of the shell about one tile.

use super::wire::{
    self, AddResult, Addressed, Dialog, DialogAnswer, Launch, LockState, Preview, Update,
};
use crate::{Result, Shell};

/// One of the manifest's tiles. Any thread may use a clone, until the connection ends.
#[derive(Clone)]
pub struct Tile {
    shell: Shell,
    id: String,
}

impl Tile {
    /// The tile that has this id in the manifest.
    pub fn new(shell: &Shell, id: impl Into<String>) -> Self {
        Self { shell: shell.clone(), id: id.into() }
    }

    /// Its id in the manifest.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Replaces all that the tile shows.
    pub fn update(&self, update: Update) -> Result {
        self.shell.notify(wire::UPDATE, self.with(update))
    }

    /// Asks the shell to start listening to this active-mode tile.
    pub fn request_listening(&self) -> Result {
        self.shell.notify(wire::REQUEST_LISTENING, self.with(()))
    }

    /// Whether the device is locked.
    pub fn lock_state(&self) -> Result<LockState> {
        self.shell.call(wire::LOCK_STATE, self.with(()))
    }

    /// Runs `action` now if the device is unlocked. Otherwise it asks the user to unlock, which is
    /// allowed only after a press, and runs `action` if they do.
    pub fn unlock_and_run(&self, action: impl FnOnce(&Self) -> Result + Send + 'static) -> Result {
        if !self.lock_state()?.locked {
            return action(self);
        }
        let tile = self.clone();
        let then = move |unlocked| if unlocked { action(&tile) } else { Ok(()) };
        self.shell.call_then(wire::UNLOCK, self.with(()), then)
    }

    /// Closes the shade and shows a dialog, which is allowed only after a press.
    pub fn show_dialog(
        &self,
        dialog: Dialog,
        then: impl FnOnce(&Self, DialogAnswer) -> Result + Send + 'static,
    ) -> Result {
        let tile = self.clone();
        self.shell.call_then(wire::SHOW_DIALOG, self.with(dialog), move |it| then(&tile, it))
    }

    /// Closes the shade and starts one of the tile's `commands` in the manifest, once the device is
    /// unlocked. It is allowed only after a press.
    pub fn launch_and_collapse(&self, command: &str) -> Result {
        self.shell.call(wire::LAUNCH, self.with(Launch { command: command.to_owned() }))
    }

    /// Asks the user to add the tile.
    pub fn request_add(
        &self,
        then: impl FnOnce(&Self, AddResult) -> Result + Send + 'static,
    ) -> Result {
        self.request_add_as(Preview::default(), then)
    }

    /// Like [`request_add`](Self::request_add), with a label or an icon other than the manifest's.
    pub fn request_add_as(
        &self,
        preview: Preview,
        then: impl FnOnce(&Self, AddResult) -> Result + Send + 'static,
    ) -> Result {
        let tile = self.clone();
        self.shell.call_then(wire::REQUEST_ADD, self.with(preview), move |it| then(&tile, it))
    }

    fn with<T>(&self, body: T) -> Addressed<T> {
        Addressed { tile: self.id.clone(), body }
    }
}
