//! Device controls: what providers offer, the user's favourites among that, and acting on them.

mod checked;
mod command;
mod config;
mod controller;
mod entry;
mod exam;
mod favorites;
mod manifest;
mod model;
mod peer;
mod picker;
mod present;
mod range;
mod sample;
mod state;
#[cfg(feature = "display")]
mod view;

pub use config::{ALLOW_TRIVIAL_CONTROLS, SHOW_CONTROLS};
pub use controller::{Acted, ControlsError, DeviceControls, Intent, Watching};
pub use model::{
    ControlId, ControlModel, ControlsModel, Modes, PickerModel, PickerProvider, PickerRow,
};
pub use range::Scale;
use sysui_command_queue::CommandQueueModule;
use sysui_core::{Binder, Module};
use sysui_dialogs::{DialogsModule, feature::Dialogs};
use sysui_overlay::OverlayModule;
use sysui_overlay::feature::Screen;
use sysui_preferences::{Heading, PreferenceBinder};
use sysui_providers::{ProvidersBinder, Samples};
use sysui_resources::{ResourcesModule, Words, WordsBinder, words};
use sysui_settings::SettingsBinder;

/// The screen's name in the overlay.
pub const CONTROLS_VIEW: &str = "controls";

/// The messages.
pub static WORDS: Words = words!();

/// What a root module includes.
pub mod feature {
    /// Device controls: the startable, the command and the tile `controls`, and their screens.
    pub struct Controls;

    /// [`Controls`] as the home screen of a wall panel: the window `home`, which cannot be closed.
    pub struct ControlsHome;
}

impl Module for feature::Controls {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Dialogs);
        binder.include(Screen);
        binder.include(CommandQueueModule);
        binder.include(DialogsModule);
        binder.include(OverlayModule);
        binder.include(ResourcesModule);
        binder.provider_kind::<manifest::Declaration>();
        binder.service::<DeviceControls>("controls").per_user();
        binder.view_model("controls", |inject| inject.get::<DeviceControls>().model());
        binder.view_model("controls-picker", |inject| inject.get::<DeviceControls>().picker());
        binder.contribute::<command::ControlsCommand>("controls");
        binder.config::<config::ControlsConfig>();
        binder.setting(&SHOW_CONTROLS);
        binder.setting(&ALLOW_TRIVIAL_CONTROLS);
        binder.switch_preference(&SHOW_CONTROLS, Heading(840, "house", "controls-on-lock-screen"));
        entry::contribute(binder);
        binder.include_along_with(Samples, sample::SampleHome);
        binder.words(WORDS);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}

impl Module for feature::ControlsHome {
    fn configure(&self, binder: &mut Binder) {
        binder.include(feature::Controls);
        binder.config_defaults("[controls]\nsuggestions = 12");
        #[cfg(feature = "display")]
        view::contribute_home(binder);
    }
}
