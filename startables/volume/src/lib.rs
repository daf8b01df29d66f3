//! The volume: its keys, and the dialog that shows whenever it changes.

mod command;
mod config;
mod controller;
mod device;
#[cfg(feature = "linux")]
mod linux;
mod model;
#[cfg(feature = "display")]
mod view;

use async_trait::async_trait;
pub use device::{Audio, AudioOutput, AudioState, FakeAudio};
pub use model::{VolumeChange, VolumeModel};
use sysui_core::{Binder, CoreStartable, Module, binding};
use sysui_overlay::feature::Screen;
use sysui_platform::{DeviceError, Simulated};
use sysui_resources::{Words, WordsBinder, words};
use sysui_settings::{SettingsBinder, SettingsModule};
use sysui_toast::ToastModule;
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

    /// Every output that there is to choose from.
    fn outputs(&self) -> watch::Receiver<Vec<AudioOutput>> {
        watch::channel(Vec::new()).1
    }

    /// Opens or closes the dialog's list of outputs. It closes by itself after a while.
    fn offer_outputs(&self, _offered: bool) {}

    /// Sends the sound to another output, and closes the list.
    async fn set_output(&self, _id: &str) -> Result<(), DeviceError> {
        Err(DeviceError::new("this device has one sound output"))
    }
}
binding!(dyn VolumeControl => controller::Controller, in SysUi);

/// The messages.
pub static WORDS: Words = words!();

/// What a root module includes.
pub mod feature {
    /// The command `volume`, and the dialog that shows whenever the volume changes.
    pub struct Volume;
}

impl Module for feature::Volume {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Devices);
        binder.include(Screen);
        binder.include(ToastModule);
        binder.include(SettingsModule);
        binder.service::<dyn VolumeControl>("volume");
        binder.view_model("volume", |inject| inject.get::<dyn VolumeControl>().model());
        binder.config::<config::VolumeConfig>();
        binder.contribute::<command::VolumeCommand>("volume");
        binder.words(WORDS);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}

/// Binds [`Audio`] on each platform.
pub struct Devices;

impl Module for Devices {
    fn configure(&self, binder: &mut Binder) {
        binder.include_along_with(Simulated, device::SimulatedAudio);
        #[cfg(feature = "linux")]
        binder.include_along_with(sysui_linux::LinuxModule, linux::LinuxAudio);
    }
}
