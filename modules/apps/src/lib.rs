//! The installed apps: their names and icons, and which open window belongs to which.

mod app;
mod config;
mod device;
mod icons;
mod installed;
#[cfg(feature = "linux")]
mod linux;
#[cfg(feature = "display")]
mod view;

pub use app::App;
pub use config::AppsConfig;
pub use icons::AppIcons;
pub use installed::InstalledApps;
use sysui_core::{Binder, Module};
use sysui_platform::Simulated;
use sysui_settings::{SettingsBinder, SettingsModule};

/// The service `installed-apps` and `[apps]`. It starts no app.
pub struct AppsModule;

impl Module for AppsModule {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(SettingsModule);
        binder.config::<AppsConfig>();
        binder.service::<InstalledApps>("installed-apps");
        binder.include_along_with(Simulated, device::SimulatedApps);
        #[cfg(feature = "linux")]
        binder.include_along_with(sysui_linux::LinuxModule, linux::LinuxApps);
    }
}
