//! The shared device traits on a Linux system, and what a feature's own back end builds on.
//!
//! Each daemon is mirrored in memory, and each device's state is a plain function of those mirrors.

mod backend;
mod clock;
mod config;
pub mod dbus;
mod lights;
mod login;
mod power;
pub mod radios;
pub mod reconnect;
pub mod sensors;
mod troubles;

pub use backend::{Backend, BackendBinder, State, confirm, dump_state, try_each};
pub use login::{LoginSession, sleep_signal};
use sysui_core::{Binder, Module};
use sysui_platform::{Compositor, Keyboard, Tasks};
use sysui_settings::{SettingsBinder, SettingsModule};
pub use troubles::{Reporter, Troubles};

/// Binds the shared device traits to the real system. Each device is absent until its daemon has answered.
///
/// A feature with a device of its own adds that with `binder.include_along_with(LinuxModule, ...)`.
pub struct LinuxModule;

impl Module for LinuxModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(SettingsModule);
        binder.config::<config::LinuxConfig>();
        // Not a service, so that nothing which injects a device waits for it.
        binder.startable::<backend::Backends>("linux");
        binder.backend::<LoginSession>();
        binder.bind_with::<dyn Keyboard>(|inject| inject.get::<Compositor>());
        binder.bind_with::<dyn Tasks>(|inject| inject.get::<Compositor>());
        clock::contribute(binder);
        lights::contribute(binder);
        power::contribute(binder);
        radios::contribute(binder);
        sensors::contribute(binder);
    }
}
