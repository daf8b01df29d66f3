//! Finds out whether the default network reaches the internet, and leads to a portal's sign-in.

mod check;
mod command;
mod config;
mod fetch;
mod model;
mod probe;
mod validator;

use async_trait::async_trait;
pub use model::{CAPTIVE_PORTAL_MODE, CaptivePortalMode, CheckedNetwork};
use sysui_core::{Binder, CoreStartable, Module, binding};
use sysui_platform::{DeviceError, Simulated};
use sysui_resources::{WordsBinder, words};
use sysui_settings::{SettingsBinder, SettingsModule};
use tokio::sync::watch;

/// The verdict on the default network: the platform's, or else that of the configured probes.
#[async_trait]
pub trait NetworkValidation: CoreStartable {
    /// `None` while the device is offline.
    fn state(&self) -> watch::Receiver<Option<CheckedNetwork>>;

    /// Checks the network again, and returns once the result is in.
    async fn recheck(&self) -> Result<(), DeviceError> {
        Ok(())
    }

    /// Opens the captive portal's page in the browser.
    fn sign_in(&self) -> Result<(), DeviceError> {
        Err(DeviceError::new("this device cannot sign in to a network"))
    }

    /// Takes a portal or a partial network as it is, until the device leaves it.
    fn accept(&self) -> Result<(), DeviceError> {
        Err(DeviceError::new("this device cannot accept a network"))
    }
}

binding!(dyn NetworkValidation => validator::Validator, in SysUi);

/// The startable `network` and its command.
pub struct NetworkModule;

impl Module for NetworkModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(SettingsModule);
        binder.include_along_with(Simulated, check::SimulatedCheck);
        binder.service::<dyn NetworkValidation>("network");
        binder.view_model("network", |inject| inject.get::<dyn NetworkValidation>().state());
        binder.config::<config::NetworkConfig>();
        binder.setting(&CAPTIVE_PORTAL_MODE);
        binder.words(words!());
        binder.contribute::<command::NetworkCommand>("network");
    }
}
