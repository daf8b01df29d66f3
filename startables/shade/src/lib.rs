//! The shade: the panel that is pulled down from the status bar.

mod config;
mod controller;
#[cfg(feature = "display")]
mod view;

use std::sync::Arc;

pub use controller::{SHADE_VIEW, Shade};
use sysui_command_queue::{CommandQueueModule, QueueCallback};
use sysui_core::{Binder, Module, binding};
use sysui_overlay::feature::Screen;
use sysui_overlay::{OverlayMediator, OverlayModule, OverlayViewController};
use sysui_resources::{WordsBinder, words};
use sysui_settings::SettingsBinder;
use sysui_toast::ToastModule;
#[cfg(feature = "display")]
pub use view::{Pane, ShadePane};

binding!(Shade, in SysUi);

/// What a root module includes.
pub mod feature {
    /// The panel that is pulled down from the status bar. It holds Quick Settings and the notifications.
    pub struct Shade;
}

impl Module for feature::Shade {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        binder.include(CommandQueueModule);
        binder.include(OverlayModule);
        binder.include(ToastModule);
        binder.words(words!());
        binder.config::<config::ShadeConfig>();
        binder.bind_with(|inject| Arc::new(Shade::new(inject)));
        binder.contribute_with::<dyn OverlayViewController>(SHADE_VIEW, |inject| {
            inject.get::<Shade>()
        });
        binder.contribute_with::<dyn OverlayMediator>(SHADE_VIEW, |inject| inject.get::<Shade>());
        binder.contribute_with::<dyn QueueCallback>(SHADE_VIEW, |inject| inject.get::<Shade>());
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
