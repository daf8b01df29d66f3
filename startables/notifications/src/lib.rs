//! Notifications from other programs and from inside the shell, and the shell's own notices.

mod command;
mod config;
mod controller;
mod device;
mod icons;
mod incoming;
mod limiter;
#[cfg(feature = "linux")]
mod linux;
mod markup;
mod model;
mod notices;
mod notification;
mod ringing;
mod store;
#[cfg(feature = "display")]
mod view;

use async_trait::async_trait;
pub use device::{
    Drive, FakeInbox, FakeStorage, Inbox, Incoming, Outcome, Recipient, Storage, Urgency,
};
pub use model::{ListedNotification, NotificationsError, NotificationsModel, SILENCED_CHANNELS};
pub use notification::{DEFAULT_ACTION, Notification, NotificationAction};
use sysui_apps::AppsModule;
use sysui_command_queue::CommandQueueModule;
use sysui_core::{Binder, CoreStartable, Module, binding};
use sysui_lock::Performed;
use sysui_overlay::OverlayModule;
use sysui_overlay::feature::Screen;
use sysui_platform::Simulated;
use sysui_preferences::{Heading, PreferenceBinder};
use sysui_resources::{Words, WordsBinder, words};
use sysui_settings::{SettingsBinder, SettingsModule, UserObserver};
use sysui_toast::ToastModule;
use tokio::sync::watch;

/// Posts notifications, and does what the user asks of them. What is listed outlives a restart.
#[async_trait]
pub trait Notifier: CoreStartable {
    /// Shows a notification, in the place of the one that was posted under the same key.
    fn post(&self, key: &str, notification: Notification);

    /// Like [`post`](Self::post), but does nothing if the earlier one has been dismissed.
    fn update(&self, _key: &str, _notification: Notification) {}

    /// Takes away the notification that was posted under this key, if it is still there.
    fn cancel(&self, key: &str);

    /// The view model, and each change to it.
    fn model(&self) -> watch::Receiver<NotificationsModel>;

    /// Dismisses a notification for the user.
    fn dismiss(&self, id: u32) -> Result<(), NotificationsError> {
        Err(NotificationsError::Unknown(id))
    }

    /// Dismisses every notification of the current user, but for a call or an alarm that is ringing.
    fn dismiss_all(&self) {}

    /// Puts the heads-up away. Its notification stays listed.
    fn hide_heads_up(&self) {}

    /// Runs one of a notification's actions, once the device is unlocked. The buttons of a call or an
    /// alarm do not wait.
    async fn invoke(&self, id: u32, _action: &str) -> Result<Performed, NotificationsError> {
        Err(NotificationsError::Unknown(id))
    }

    /// Silences a channel for the current user or lets it alert again, once the device is unlocked.
    async fn set_silenced(
        &self,
        _channel: &str,
        _silenced: bool,
    ) -> Result<Performed, NotificationsError> {
        Err(NotificationsError::Failed("this device cannot silence a channel".to_owned()))
    }
}
binding!(dyn Notifier => controller::Service, in SysUi);

/// The messages.
pub static WORDS: Words = words!();

/// What a root module includes.
pub mod feature {
    /// Notifications: the server, the list, heads-up and the status bar's icons. It includes [`Notices`].
    pub struct Notifications;

    /// The shell's own notices: low battery, sign in to a network, removable storage, and a
    /// daemon in trouble.
    pub struct Notices;
}

impl Module for feature::Notifications {
    fn configure(&self, binder: &mut Binder) {
        binder.include(NotifierModule);
        binder.include(feature::Notices);
        binder.include(Screen);
        #[cfg(feature = "display")]
        view::contribute(binder);
        binder.yield_names();
        binder.setting(&config::ON_LOCK_SCREEN);
        binder.switch_preference(
            &config::ON_LOCK_SCREEN,
            Heading(810, "bell", "notifications-on-lock-screen"),
        );
    }
}

impl Module for feature::Notices {
    fn configure(&self, binder: &mut Binder) {
        binder.include(NotifierModule);
        notices::contribute(binder);
    }
}

/// The startable `notifications`, its view model, its command and `[notifications]`.
struct NotifierModule;

impl Module for NotifierModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Devices);
        binder.words(WORDS);
        binder.include(AppsModule);
        binder.include(CommandQueueModule);
        binder.include(OverlayModule);
        binder.include(ToastModule);
        binder.include(SettingsModule);
        binder.service::<dyn Notifier>("notifications");
        binder.view_model("notifications", |inject| inject.get::<dyn Notifier>().model());
        binder.config::<config::NotificationsConfig>();
        binder.setting(&SILENCED_CHANNELS);
        binder.contribute::<command::NotificationsCommand>("notifications");
        binder.contribute_with::<dyn UserObserver>("notifications", |inject| {
            inject.get::<controller::Center>()
        });
    }
}

/// Binds [`Inbox`] and [`Storage`] on each platform.
pub struct Devices;

impl Module for Devices {
    fn configure(&self, binder: &mut Binder) {
        binder.include_along_with(Simulated, device::SimulatedSources);
        #[cfg(feature = "linux")]
        binder.include_along_with(sysui_linux::LinuxModule, linux::LinuxSources);
    }
}
