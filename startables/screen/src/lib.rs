//! The screen itself: which way up it is, and whether it is on.

mod command;
mod model;
mod power;
mod rotation;

use std::sync::Arc;

use async_trait::async_trait;
pub use model::Power;
use sysui_core::{Binder, Command, CoreStartable, Module, binding};
use sysui_platform::DeviceError;
use sysui_settings::SettingsModule;
use tokio::sync::watch;

/// Turns the screen on and off.
#[async_trait]
pub trait ScreenPower: CoreStartable {
    /// How far it is on, and each change to that.
    fn state(&self) -> watch::Receiver<Power>;

    /// Turns it fully on, and starts the timeout again.
    fn wake(&self);

    /// Locks the device, and turns the screen off or to its always-on display.
    async fn sleep(&self) -> Result<(), DeviceError>;
}

binding!(dyn ScreenPower => power::Controller, in SysUi);

/// What a root module includes.
pub mod feature {
    /// The screen follows the accelerometer while auto-rotate is on, and `screen rotate` turns it.
    pub struct Rotation;

    /// The screen dims, locks and goes off when nobody uses it, and `screen on` and `off` switch it.
    pub struct ScreenTimeout;
}

impl Module for feature::Rotation {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(Shared);
        rotation::contribute(binder);
    }
}

impl Module for feature::ScreenTimeout {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(Shared);
        power::contribute(binder);
    }
}

/// The command and the view model `screen`, for whichever of the two a device has.
struct Shared;

impl Module for Shared {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(SettingsModule);
        binder.view_model("screen", |inject| inject.get::<model::Screen>().0.subscribe());
        binder.contribute_with::<dyn Command>("screen", |inject| {
            Arc::new(command::ScreenCommand::new(inject))
        });
    }
}
