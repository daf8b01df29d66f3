//! One module per feature, to include in a root or exclude from one.
//!
//! Each brings its startable, its commands and, with the Cargo feature `display`, its screens.

mod dialogs;
mod keyguard;
mod quick_settings;
mod screen;
mod status_bar;
mod user_switcher;

pub use dialogs::Dialogs;
pub use keyguard::Keyguard;
pub use quick_settings::QuickSettings;
pub use screen::{NavigationBar, Screen, Shade};
pub use status_bar::StatusBar;
#[cfg(feature = "display")]
pub(crate) use user_switcher::USER_SWITCHER_VIEW;
pub use user_switcher::UserSwitcher;
