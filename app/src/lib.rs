//! Android SystemUI's architecture, as a framework for Linux devices with a screen.
//!
//! A root [`Module`] describes a device. [`main`] gives it the whole command line, [`Builder`] runs it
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
//!     sysui::main(Kiosk)
//! }
//! ```

mod builder;
mod cli;
pub mod features;
mod logging;
mod roots;
pub mod testing;

pub use async_trait::async_trait;
pub use builder::{Builder, Error, Platform};
pub use cli::{Variants, main};
pub use roots::{Common, Phone};
pub use shaku::{Component, Interface, Provider};
pub use sysui_core::{
    Binder, Binding, Changes, Configuration, CoreStartable, Factory, Global, Graph, Implements,
    Injector, Lazy, Lifecycle, LifecycleError, Module, Publish, RunningShell, Scope, Sees, Shell,
    StartContext, StartError, StartOptions, StartableState, StartableStatus, SysUi, TaskOutcome,
    WindowManager, WiringError, WiringErrorKind, binding,
};

/// Commands of your own, and a way to run any command from code.
pub mod command {
    pub use sysui_core::{Call, Command, CommandError, CommandResult, Commands, Console, Reply};
}

/// Dumps, log buffers and `sysui check`.
pub mod diagnostics {
    pub use sysui_core::{Check, Dump, DumpPriority, Dumpable, Findings, Logs};
}

/// Whether the device is locked.
pub mod lock {
    pub use sysui_lock::{DeviceLock, LockState};
}

/// The device's hardware, one trait per piece.
///
/// Each trait has a `state` that is `None` while the hardware is absent. A setter returns once the
/// state shows the change, or errs and leaves the state true.
pub mod platform {
    pub use sysui_platform::{
        AirplaneMode, Backlight, Battery, BatteryState, Bluetooth, BluetoothState, Clock,
        ClockState, Connectivity, DefaultNetwork, DeviceError, Keyboard, Launcher, Mobile,
        MobileState, NetworkType, PowerSaver, Proximity, Session, SessionState, Sim, Switch, Torch,
        Transport, Verdict, Wifi, WifiNetwork, WifiState,
    };
}

/// Translated text, and icons.
pub mod resources {
    pub use sysui_resources::{Argument, Catalogue, Icon, Strings, Translation};
}

/// Stored settings, feature flags and the config.
pub mod settings {
    pub use sysui_settings::{
        AUTO_ROTATE, Config, ConfigError, ConfigSection, DARK_MODE, DO_NOT_DISTURB, Json, LOCALE,
        Setting, SettingValue, Settings, SettingsBinder, SettingsError,
    };
}

/// The status bar's view model, and icons of your own.
pub mod status_bar {
    pub use sysui_status_bar::{StatusBar, StatusBarModel, StatusIcon, StatusIconSource};
}

/// Quick Settings, and tiles of your own.
pub mod tiles {
    pub use sysui_tiles::{
        ListedTile, Listening, Press, Pressed, Tile, TileHost, TileModel, TileResult, TileState,
        TilesError, TilesModel,
    };
}
