//! What is stored and what is configured: settings, feature flags, users and the config file.

mod address;
mod command;
mod config;
mod database;
mod default;
mod error;
mod flag_command;
mod locale;
mod pace;
mod path_watch;
mod roster;
mod setting;
mod shared;
mod store;
mod users;
mod values;

use std::{path::PathBuf, sync::Arc};

pub use address::UserId;
pub use config::{Config, ConfigError, ConfigLoader, ConfigSection, parse_toml, within};
pub use error::SettingsError;
pub use locale::{LOCALE, adopt_process_locale, language_tag};
pub use pace::WritePace;
pub use path_watch::PathWatch;
pub use roster::{User, UsersModel};
pub use setting::{Json, Setting, SettingValue};
pub use shared::{AUTO_ROTATE, DARK_MODE, DO_NOT_DISTURB, TEXT_SIZE};
pub use store::Settings;
use sysui_core::{Binder, Module, binding};
pub use users::{UserObserver, Users, UsersError, UsersModule};

/// The folder that holds what the shell stores. Without one, nothing outlives the process.
#[derive(Debug, Clone, Default)]
pub struct StateDir(pub Option<PathBuf>);

binding!(StateDir = |_| StateDir::default(), in Global);

/// The settings store, and the commands `settings` and `flag`.
pub struct SettingsModule;

impl Module for SettingsModule {
    fn configure(&self, binder: &mut Binder) {
        binder.service::<Settings>("settings").critical();
        binder.contribute::<command::SettingsCommand>("settings");
        binder.contribute::<flag_command::FlagCommand>("flag");
        binder.setting(&AUTO_ROTATE);
        binder.setting(&DARK_MODE);
        binder.setting(&DO_NOT_DISTURB);
        binder.setting(&LOCALE);
    }
}

/// Lets a module declare its settings and its section of the config.
pub trait SettingsBinder {
    /// Declares a setting or a flag, so that `sysui settings` or `sysui flag` lists and checks it.
    fn setting<T: SettingValue>(&mut self, setting: &Setting<T>);

    /// Changes this device's default for a declared setting or flag. `value` is as for `sysui settings put`.
    fn setting_default(&mut self, key: &str, value: &str);

    /// Claims the config section `T::NAME`, and lets components inject `Arc<Config<T>>`.
    fn config<T: ConfigSection>(&mut self);

    /// Changes this device's defaults: `toml` is read first, and the config file overrides it by key.
    fn config_defaults(&mut self, toml: &'static str);
}

impl SettingsBinder for Binder {
    #[track_caller]
    fn setting<T: SettingValue>(&mut self, setting: &Setting<T>) {
        assert_eq!(setting.yields, self.is_yielding(), "a setting yields if its module does");
        let declared = Arc::new(setting.declared());
        self.contribute_with(setting.key(), move |_| declared.clone());
    }

    #[track_caller]
    fn setting_default(&mut self, key: &str, value: &str) {
        let site = std::panic::Location::caller().to_string();
        let name = format!("{key}={value} at {site}");
        let default =
            Arc::new(default::SettingDefault { key: key.into(), text: value.into(), site });
        self.contribute_with(&name, move |_| default.clone());
    }

    #[track_caller]
    fn config<T: ConfigSection>(&mut self) {
        self.bind_with(|_| Arc::new(Config::<T>::new()));
        self.contribute_with::<dyn config::Section>(T::NAME, |inject| inject.get::<Config<T>>());
    }

    #[track_caller]
    fn config_defaults(&mut self, toml: &'static str) {
        let site = std::panic::Location::caller().to_string();
        let yields = self.is_yielding();
        self.contribute_with(&site, move |_| Arc::new(config::Defaults { toml, yields }));
    }
}
