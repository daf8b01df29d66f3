//! The device traits on a Linux system, over the system bus and sysfs.
//!
//! Each daemon is mirrored in memory, and each device's state is a plain function of those mirrors.

mod airplane;
mod bluetooth;
mod clock;
mod config;
mod dbus;
mod file_watch;
mod light;
mod mobile;
mod network;
mod power;
mod proximity;
mod session;
mod system;

use system::{Driver, System};
use sysui_core::{Binder, Module};
use sysui_platform::{
    AirplaneMode, Backlight, Battery, Bluetooth, Clock, Connectivity, Keyboard, Mobile, PowerSaver,
    Proximity, Session, Switch, Torch, Wifi,
};
use sysui_settings::{SettingsBinder, SettingsModule};

/// Binds every device trait to the real system. Each device is absent until its daemon has answered.
pub struct LinuxModule;

impl Module for LinuxModule {
    fn configure(&self, binder: &mut Binder) {
        macro_rules! devices {
            ($($interface:ty),* $(,)?) => {$(
                binder.bind_with::<$interface>(|inject| inject.get::<System>());
            )*};
        }
        devices! {
            dyn Backlight,
            dyn Battery,
            dyn Bluetooth,
            dyn Clock,
            dyn Connectivity,
            dyn Keyboard,
            dyn Mobile,
            dyn Proximity,
            dyn Session,
            dyn Switch<AirplaneMode>,
            dyn Switch<PowerSaver>,
            dyn Switch<Torch>,
            dyn Wifi,
        }
        binder.include(SettingsModule);
        binder.config::<config::LinuxConfig>();
        // Not a service, so that nothing which injects a device waits for it.
        binder.startable_with("linux", |inject| Driver(inject.get()));
    }
}
