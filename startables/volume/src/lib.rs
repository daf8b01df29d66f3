//! The volume: its keys, and the dialog that shows whenever it changes.

mod command;
mod config;
mod controller;

use async_trait::async_trait;
use serde::Serialize;
use sysui_core::{Binder, CoreStartable, Module, binding};
use sysui_platform::{AudioState, DeviceError};
use sysui_settings::{SettingsBinder, SettingsModule};
use tokio::sync::watch;

/// Changes the volume, also while the device is locked, and says when its dialog shows.
#[async_trait]
pub trait VolumeControl: CoreStartable {
    /// The view model, and each change to it.
    fn model(&self) -> watch::Receiver<VolumeModel>;

    /// Makes a change and shows the dialog, even if nothing changed. Returns the state after it.
    async fn change(&self, change: VolumeChange) -> Result<AudioState, DeviceError>;

    /// Keeps the dialog up while a finger is on it, or starts its time again.
    fn hold(&self, _held: bool) {}
}
binding!(dyn VolumeControl => controller::Controller, in SysUi);

/// One thing to do to the volume. Raising it also unmutes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum VolumeChange {
    /// To this level, from 0 to 100.
    Set(u8),
    /// One step up.
    Up,
    /// One step down.
    Down,
    /// Mute, or unmute.
    Mute(bool),
    /// Whichever of those two is a change.
    ToggleMute,
}

/// The view model of the volume: `sysui state volume`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct VolumeModel {
    /// Whether the dialog is on screen.
    pub shown: bool,
    /// `None` while there is no output.
    #[serde(flatten)]
    pub output: Option<AudioState>,
}

/// The startable `volume`, its view model, its command and `[volume]`.
pub struct VolumeModule;

impl Module for VolumeModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(SettingsModule);
        binder.service::<dyn VolumeControl>("volume");
        binder.view_model("volume", |inject| inject.get::<dyn VolumeControl>().model());
        binder.config::<config::VolumeConfig>();
        binder.contribute::<command::VolumeCommand>("volume");
    }
}
