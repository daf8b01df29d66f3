//! One module per feature, to include in a root or exclude from one.
//!
//! Each brings its startable, its commands and, with the Cargo feature `display`, its screens.

mod climate;
mod controls;
mod dialogs;
mod keyguard;
mod legal_notice;
mod notifications;
mod quick_settings;
mod rear_view;
mod screen;
mod status_bar;
mod user_switcher;
mod volume;
mod wallet;

pub use climate::Climate;
pub use controls::{Controls, ControlsHome};
pub use dialogs::Dialogs;
pub use keyguard::Keyguard;
pub use legal_notice::LegalNotice;
pub use notifications::{Notices, Notifications};
pub use quick_settings::QuickSettings;
pub use rear_view::RearView;
pub use screen::{NavigationBar, Screen, Shade};
pub use status_bar::StatusBar;
#[cfg(feature = "display")]
pub(crate) use user_switcher::USER_SWITCHER_VIEW;
pub use user_switcher::UserSwitcher;
pub use volume::Volume;
pub use wallet::Wallet;
#[cfg(feature = "display")]
pub(crate) use {
    climate::{CLIMATE_VIEW, ClimateControl},
    legal_notice::{NOTICE_ACCEPTED, NOTICE_VIEW},
};
