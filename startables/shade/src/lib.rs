//! The shade: the panel that is pulled down from the status bar.

mod config;
mod shade;

use std::sync::Arc;

pub use shade::{SHADE_VIEW, Shade};
use sysui_command_queue::{CommandQueueModule, QueueCallback};
use sysui_core::{Binder, Module, binding};
use sysui_overlay::{OverlayMediator, OverlayModule, OverlayViewController};
use sysui_settings::SettingsBinder;

binding!(Shade, in SysUi);

/// The overlay view `shade`, and `[shade]`.
pub struct ShadeModule;

impl Module for ShadeModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(CommandQueueModule);
        binder.include(OverlayModule);
        binder.config::<config::ShadeConfig>();
        binder.bind_with(|inject| Arc::new(Shade::new(inject)));
        binder.contribute_with::<dyn OverlayViewController>(SHADE_VIEW, |inject| {
            inject.get::<Shade>()
        });
        binder.contribute_with::<dyn OverlayMediator>(SHADE_VIEW, |inject| inject.get::<Shade>());
        binder.contribute_with::<dyn QueueCallback>(SHADE_VIEW, |inject| inject.get::<Shade>());
    }
}
