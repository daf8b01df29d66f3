//! The device traits on a Linux system, over D-Bus, PulseAudio's protocol and sysfs.
//!
//! Each daemon is mirrored in memory, and each device's state is a plain function of those mirrors.

mod airplane;
mod audio;
mod bluetooth;
mod clock;
mod config;
mod dbus;
mod inbox;
mod light;
mod mobile;
mod network;
mod power;
mod proximity;
mod reconnect;
mod session;
mod storage;
mod system;

use system::{Driver, System};
use sysui_core::{Binder, Module};
use sysui_platform::{
    AirplaneMode, Audio, Backlight, Battery, Bluetooth, Clock, Connectivity, Inbox, Keyboard,
    Mobile, PowerSaver, Proximity, Session, Storage, Switch, Torch, Wifi,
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
            dyn Audio,
            dyn Backlight,
            dyn Battery,
            dyn Bluetooth,
            dyn Clock,
            dyn Connectivity,
            dyn Keyboard,
            dyn Mobile,
            dyn Proximity,
            dyn Session,
            dyn Storage,
            dyn Switch<AirplaneMode>,
            dyn Switch<PowerSaver>,
            dyn Switch<Torch>,
            dyn Wifi,
        }
        binder.bind_value::<dyn Inbox>(inbox::Server::default());
        binder.include(SettingsModule);
        binder.config::<config::LinuxConfig>();
        // Not a service, so that nothing which injects a device waits for it.
        binder.startable_with("linux", |inject| Driver(inject.get()));
    }
}
