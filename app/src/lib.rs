//! Android SystemUI's architecture, as a framework for Linux devices with a screen.
//!
//! A root [`Module`] describes a device. [`main_named`] gives it the whole command line, [`Builder`] runs it
//! inside a program of your own, and [`testing::TestDevice`] runs it in a test.
//!
//! ```no_run
//! use sysui::{Binder, Module, Phone};
//!
//! struct Kiosk;
//!
//! impl Module for Kiosk {
//!     fn configure(&self, binder: &mut Binder) {
//!         binder.include(Phone);
//!         binder.remove::<dyn sysui::tiles::Tile>("airplane");
//!     }
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     sysui::main_named("kiosk", Kiosk)
//! }
//! ```

mod builder;
mod cli;
mod first_release;
mod logging;
mod roots;
pub mod testing;

pub use async_trait::async_trait;
pub use builder::{Builder, Error, Platform};
pub use cli::{Variants, main, main_named};
pub use features::Wallet;
pub use roots::{Car, Common, Panel, Phone};
pub use shaku::{Component, Interface, Provider};
pub use sysui_core::{
    Binder, Binding, Changes, ChildScope, Configuration, CoreStartable, Factory, Global, Graph,
    Implements, Injector, Lazy, Lifecycle, LifecycleError, Members, Module, OpenScope, Optional,
    Publish, RunningShell, Scope, Scopes, Sees, Shell, StartContext, StartError, StartOptions,
    StartableState, StartableStatus, SysUi, TaskOutcome, WindowManager, WiringError,
    WiringErrorKind, binding,
};

/// What most devices of one's own need: `use sysui::prelude::*`.
pub mod prelude {
    #[cfg(feature = "display")]
    pub use crate::views::{Element, Ui, ViewBinder, kit, slot};
    pub use crate::{
        Binder, Changes, Component, CoreStartable, Interface, Module, Publish, StartContext,
        StartError, async_trait, binding,
        overlay::{OverlayBinder, ViewProperties},
        settings::{Setting, Settings, SettingsBinder},
        tiles::{Tile, TileModel, TileResult},
    };
}

/// The installed apps, for a home screen of your own.
pub mod apps {
    pub use sysui_apps::App;
    pub use sysui_home::{Apps, AppsError, AppsModel};
}

/// Commands of your own, and a way to run any command from code.
pub mod command {
    pub use sysui_core::{Call, Command, CommandError, CommandResult, Commands, Console, Reply};
}

/// Dumps, log buffers and `sysui check`.
pub mod diagnostics {
    pub use sysui_core::{Check, Dump, DumpPriority, Dumpable, Findings, Logs};
}

/// Requests to the bars and panels, and the flags that switch parts of them off.
pub mod command_queue {
    pub use sysui_command_queue::{
        CommandQueue, DisableFlags, DisableRequest, QueueCallback, QueuedCommand,
    };
}

/// Device controls, for a screen of your own. What a provider says is in `providers::sdk::controls`.
pub mod controls {
    pub use sysui_controls::{
        ALLOW_TRIVIAL_CONTROLS, Acted, ControlId, ControlModel, ControlsError, ControlsModel,
        DeviceControls, Intent, Modes, PickerModel, PickerProvider, PickerRow, SHOW_CONTROLS,
        Scale, Watching,
    };
}

/// Questions for the user.
pub mod dialogs {
    pub use sysui_dialogs::{Answer, Dialog, DialogInput, DialogModel, Dialogs, ShownDialog};
}

/// Protection from accidental touches on the lock screen.
pub mod falsing {
    pub use sysui_falsing::{
        FalsingEvents, FalsingManager, Interaction, Penalty, TouchPhase, TouchSample,
        TrustEveryTouch, Verdict,
    };
}

/// One module per feature, to include in a root or exclude from one.
///
/// Each brings its startable, its commands and, with the Cargo feature `display`, its screens.
pub mod features {
    pub use sysui_bluetooth::feature::BluetoothDevices;
    pub use sysui_climate::feature::Climate;
    pub use sysui_color_scheme::feature::ColorScheme;
    pub use sysui_controls::feature::{Controls, ControlsHome};
    pub use sysui_dialogs::feature::Dialogs;
    pub use sysui_fullscreen::feature::Fullscreen;
    pub use sysui_home::feature::Home;
    pub use sysui_keyboard::feature::KeyboardButton;
    pub use sysui_keyguard::feature::Keyguard;
    pub use sysui_legal_notice::feature::LegalNotice;
    pub use sysui_media::feature::Media;
    pub use sysui_navigation_bar::feature::{BackKey, NavigationBar};
    pub use sysui_notifications::feature::{Notices, Notifications};
    pub use sysui_overlay::feature::Screen;
    pub use sysui_power_menu::feature::PowerMenu;
    pub use sysui_rear_view::feature::RearView;
    pub use sysui_recents::feature::Recents;
    pub use sysui_screen::feature::{Rotation, ScreenTimeout};
    pub use sysui_settings_screen::feature::SettingsScreen;
    pub use sysui_shade::feature::Shade;
    pub use sysui_status_bar::feature::StatusBar;
    pub use sysui_tiles::feature::QuickSettings;
    pub use sysui_user_switcher::feature::UserSwitcher;
    pub use sysui_volume::feature::Volume;
    pub use sysui_wallet::feature::Wallet;
    pub use sysui_wifi::feature::WifiNetworks;
}

/// Whether the network reaches the internet.
pub mod network {
    pub use sysui_network::{
        CAPTIVE_PORTAL_MODE, CaptivePortalMode, CheckedNetwork, NetworkValidation,
    };
}

/// The lock screen, and whether the device is locked.
pub mod lock {
    pub use sysui_keyguard::{
        CredentialError, Credentials, Keyguard, KeyguardError, KeyguardModel, Rejection,
    };
    pub use sysui_lock::{DeviceLock, LockState, Performed, Purpose};
}

/// Notifications of your own, and the view model of everyone's.
pub mod notifications {
    pub use sysui_notifications::{
        DEFAULT_ACTION, ListedNotification, Notification, NotificationAction, NotificationsError,
        NotificationsModel, Notifier, SILENCED_CHANNELS, Urgency,
    };
}

/// The overlay window, and views of your own in it.
///
/// A view is up to three contributions under one name: a controller that says how it stacks, a
/// mediator that says when it shows, and a view function in the slot `Overlay` that draws it.
pub mod overlay {
    pub use sysui_overlay::{
        Overlay, OverlayBinder, OverlayMediator, OverlayModel, OverlayViewController, Panel,
        PanelEdge, Request, ViewProperties,
    };
}

/// The device's hardware, one trait per piece.
///
/// Each trait has a `state` that is `None` while the hardware is absent. A setter returns once the
/// state shows the change, or errs and leaves the state true.
pub mod platform {
    pub use sysui_keyguard::{Session, SessionState};
    pub use sysui_notifications::{Drive, Inbox, Incoming, Outcome, Recipient, Storage, Urgency};
    pub use sysui_platform::{
        AirplaneMode, Backlight, Battery, BatteryState, Bluetooth, BluetoothState, Climate, Clock,
        ClockState, Connectivity, DataActivity, DefaultNetwork, DeviceError, Gear, Keyboard,
        Launcher, Mobile, MobileState, NetworkType, PowerSaver, Proximity, Sim, Switch, Torch,
        Transport, Vehicle, Verdict, Wifi, WifiNetwork, WifiState,
    };
    pub use sysui_volume::{Audio, AudioOutput, AudioState};
}

/// Rows of your own on the settings screen.
pub mod preferences {
    pub use sysui_preferences::{Preference, PreferenceKind, PreferenceModel, PreferenceResult};
}

/// Providers that are part of your program. One that is a program of its own needs only `sysui-sdk`.
pub mod providers {
    pub use sysui_providers::{InProcess, Samples};
    pub use sysui_sdk as sdk;
}

/// Translated text, and icons.
pub mod resources {
    pub use sysui_resources::{Argument, Catalogue, Icon, Image, ImageError, Strings, Translation};
}

/// Stored settings, feature flags and the config.
pub mod settings {
    pub use sysui_settings::{
        AUTO_ROTATE, Config, ConfigError, ConfigSection, DARK_MODE, DO_NOT_DISTURB, Json, LOCALE,
        Setting, SettingValue, Settings, SettingsBinder, SettingsError, StateDir,
    };
}

/// The status bar's view model, and icons of your own.
pub mod status_bar {
    pub use sysui_status_bar::{Location, StatusBar, StatusBarModel, StatusIcon, StatusIconSource};
}

/// Quick Settings, and tiles of your own.
pub mod tiles {
    pub use sysui_tiles::{
        ListedTile, Listening, Placement, Press, Tile, TileCategory, TileHost, TileModel,
        TileResult, TileState, TilesError, TilesModel,
    };
}

/// The people who share the device.
pub mod users {
    pub use sysui_settings::{User, UserId, UserObserver, Users, UsersError, UsersModel};
}

/// What screens are made of. A view is a function of view models; it is never injected into anything.
#[cfg(feature = "display")]
pub mod views {
    pub use sysui_display::Host;
    pub use sysui_toolkit::{
        Action, Alignment, Border, Color, Directions, Drag, DragPhase, Element, Font, Key, Label,
        Length, Outputs, Padding, Palette, Point, Rectangle, Scroll, Size, Theme, Touchable, Ui,
        Vector, View, ViewBinder, Window, widget,
    };

    /// The pieces that the shell's screens are made of.
    pub mod kit {
        pub use sysui_toolkit::kit::{
            Keyboard, Pager, TARGET, TextField, button, card, centered_scroll, icon_button,
            nothing, placeholder, ring, safe_area, safe_size, screen, slider,
        };
    }

    /// The places that a [`View`] can be contributed to.
    pub mod slot {
        pub use sysui_toolkit::slot::{
            LockScreenBody, LockScreenClock, LockScreenShortcut, LockScreenStatus, NavigationBar,
            Overlay, QuickSettingsTop, ShadeBody, ShadeFooter, ShadeFooterEnd, ShadeHeader,
            StatusBarClock, StatusBarEnd, StatusBarStart,
        };
    }
}

/// The payment cards of a provider.
pub mod wallet {
    pub use sysui_wallet::{
        BarcodeModel, CardModel, DefaultWallet, Fault, ProviderModel, QuickAccessWallet,
        WalletAction, WalletError, WalletModel, WalletScreen,
    };
}

/// The volume, and when its dialog shows.
pub mod volume {
    pub use sysui_volume::{VolumeChange, VolumeControl, VolumeModel};
}

/// How windows stack, and what the bars and the keyboard cover.
pub mod windows {
    pub use sysui_window_manager::{
        AddError, AnimationController, BarBehavior, Bounds, CallbackTree, ControlPhase,
        ControlState, Corner, Cutout, DispatchMode, Fit, Gravity, InsetTypes, Insets,
        InsetsAnimation, InsetsCallback, InsetsController, InsetsError, KEYBOARD_WINDOW,
        LayerPolicy, Layout, PlacedWindow, Placement, Rect, RoundedCorner, Side, Sides,
        StandardLayers, WindowInsets, WindowParams, WindowType, Windows,
    };
}
