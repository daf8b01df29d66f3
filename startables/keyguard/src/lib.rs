//! The lock screen. It fails closed: whatever goes wrong, a locked device stays locked.

mod account;
mod check;
mod command;
mod config;
mod controller;
mod credentials;
mod device;
#[cfg(feature = "linux")]
mod linux;
mod lock;
mod machine;
mod model;
mod overlay;
mod preference;
mod throttle;
mod triggers;
#[cfg(feature = "display")]
mod view;

use std::sync::Arc;

use async_trait::async_trait;
pub use credentials::{CredentialError, Credentials};
pub use device::{FakeSession, Session, SessionState};
pub use model::{KeyguardError, KeyguardModel, Rejection};
pub use overlay::{BOUNCER_VIEW, KEYGUARD_VIEW};
use sysui_command_queue::CommandQueueModule;
use sysui_core::{Binder, Check, CoreStartable, Module, binding};
use sysui_falsing::FalsingModule;
use sysui_lock::DeviceLock;
use sysui_overlay::OverlayModule;
use sysui_overlay::feature::Screen;
use sysui_platform::Simulated;
use sysui_resources::{ResourcesModule, Words, WordsBinder, words};
use sysui_settings::{SettingsBinder, UserObserver, UsersModule};
use tokio::sync::watch;

/// Locks and unlocks the device. Features that only need to know inject [`DeviceLock`] instead.
#[async_trait]
pub trait Keyguard: CoreStartable + DeviceLock + UserObserver {
    /// The view model, and each change to it.
    fn model(&self) -> watch::Receiver<KeyguardModel>;

    /// Puts the lock screen up, and closes every panel.
    fn lock(&self);

    /// Returns once the compositor has confirmed the lock, or errs after 5 s.
    async fn confirmation(&self) -> Result<(), KeyguardError> {
        Ok(())
    }

    /// What a swipe does: unlocks if the user has no PIN, and otherwise shows the PIN pad.
    fn dismiss(&self);

    /// Hides the PIN pad, and forgets the action that waited for the unlock.
    fn cancel(&self);

    /// Unlocks if this is the current user's PIN, and nothing has asked for the lock meanwhile.
    async fn enter_pin(&self, pin: &str) -> Result<(), KeyguardError>;

    /// Sets the current user's PIN, or with `None` removes it. The device must be unlocked, and `old`
    /// must be the PIN if there is one.
    async fn set_pin(&self, old: &str, new: Option<&str>) -> Result<(), KeyguardError>;
}

binding!(dyn Keyguard => controller::Guard, in SysUi);

/// The messages.
pub static WORDS: Words = words!();

/// What a root module includes.
pub mod feature {
    /// The lock screen and its PIN. Without it, the device is never locked.
    pub struct Keyguard;
}

impl Module for feature::Keyguard {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Devices);
        binder.include(Screen);
        binder.include(CommandQueueModule);
        binder.include(FalsingModule);
        binder.include(OverlayModule);
        binder.include(ResourcesModule);
        binder.include(UsersModule);
        binder.service::<dyn Keyguard>("keyguard");
        binder.bind_with::<dyn DeviceLock>(|inject| inject.get::<dyn Keyguard>());
        binder
            .contribute_with::<dyn UserObserver>("keyguard", |inject| inject.get::<dyn Keyguard>());
        binder.view_model("keyguard", |inject| inject.get::<dyn Keyguard>().model());
        binder.contribute::<command::KeyguardCommand>("keyguard");
        overlay::contribute(binder);
        preference::contribute(binder);
        binder.words(WORDS);
        #[cfg(feature = "display")]
        view::contribute(binder);
        binder.yield_names();
        binder.config::<config::KeyguardConfig>();
        binder.contribute_with::<dyn Check>("keyguard", |inject| {
            Arc::new(check::ViewsOverLock::new(inject))
        });
    }
}

/// Binds [`Session`] on each platform.
pub struct Devices;

impl Module for Devices {
    fn configure(&self, binder: &mut Binder) {
        binder.include_along_with(Simulated, device::SimulatedSession);
        #[cfg(feature = "linux")]
        binder.include_along_with(sysui_linux::LinuxModule, linux::LinuxSession);
    }
}
