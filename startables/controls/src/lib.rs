//! Device controls: what providers offer, the user's favourites among that, and acting on them.

mod checked;
mod command;
mod config;
mod controller;
mod entry;
mod favorites;
mod model;
mod peer;
mod picker;
mod present;
mod range;
mod state;

pub use config::{ALLOW_TRIVIAL_CONTROLS, SHOW_CONTROLS};
pub use controller::{Acted, ControlsError, DeviceControls, Intent, Watching};
pub use model::{ControlId, ControlModel, ControlsModel, Modes, PickerModel, PickerRow};
pub use range::Scale;
use sysui_command_queue::CommandQueueModule;
use sysui_core::{Binder, Module};
use sysui_dialogs::DialogsModule;
use sysui_overlay::OverlayModule;
use sysui_providers::ProvidersBinder;
use sysui_resources::ResourcesModule;
use sysui_settings::SettingsBinder;

/// The screen's name in the overlay.
pub const CONTROLS_VIEW: &str = "controls";

/// The startable `controls`, its command, view models and tile, and its place in the overlay.
pub struct ControlsModule;

impl Module for ControlsModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(CommandQueueModule);
        binder.include(DialogsModule);
        binder.include(OverlayModule);
        binder.include(ResourcesModule);
        binder.provider_kind::<peer::Declaration>();
        binder.service::<DeviceControls>("controls").per_user();
        binder.view_model("controls", |inject| inject.get::<DeviceControls>().model());
        binder.view_model("controls-picker", |inject| inject.get::<DeviceControls>().picker());
        binder.contribute::<command::ControlsCommand>("controls");
        binder.config::<config::ControlsConfig>();
        binder.setting(&SHOW_CONTROLS);
        binder.setting(&ALLOW_TRIVIAL_CONTROLS);
        entry::contribute(binder);
    }
}
