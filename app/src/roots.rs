//! The root modules of the reference shell.

use sysui_core::{Binder, Module};
use sysui_falsing::TrustEveryTouch;
use sysui_platform::Mobile;
use sysui_settings::SettingsBinder;
use sysui_tiles::Tile;

use crate::features;

/// What every variant has.
pub struct Common;

impl Module for Common {
    fn configure(&self, binder: &mut Binder) {
        binder.include(features::StatusBar);
        binder.include(features::NavigationBar);
        binder.include(features::Shade);
        binder.include(features::QuickSettings);
        binder.include(features::Keyguard);
        binder.include(features::UserSwitcher);
        binder.include(features::Notifications);
        binder.include(features::Volume);
    }
}

/// What every reference device has, and a kiosk may not want.
struct Everyday;

impl Module for Everyday {
    fn configure(&self, binder: &mut Binder) {
        // First, so that its card is above the notifications.
        binder.include(features::Media);
        binder.include(Common);
        binder.include(features::WifiNetworks);
        binder.include(features::BluetoothDevices);
        binder.include(features::SettingsScreen);
        binder.include(features::PowerMenu);
        binder.include(features::ScreenTimeout);
        binder.include(features::Fullscreen);
        binder.include(features::ColorScheme);
    }
}

/// What a device needs on which the user starts apps.
struct WithApps;

impl Module for WithApps {
    fn configure(&self, binder: &mut Binder) {
        binder.include(features::Home);
        binder.include(features::Recents);
        binder.include(features::BackKey);
        binder.include(features::KeyboardButton);
    }
}

/// A phone.
pub struct Phone;

impl Module for Phone {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Everyday);
        binder.include(WithApps);
        binder.include(features::Rotation);
        binder.include(features::Controls);
        binder.include(features::Wallet);
    }
}

/// A car's head unit. Bind a [`Vehicle`](crate::platform::Vehicle) to connect it to the car.
pub struct Car;

impl Module for Car {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Everyday);
        binder.include(WithApps);
        binder.include(features::Climate);
        binder.include(features::RearView);
        binder.include(features::LegalNotice);
        binder.bind::<TrustEveryTouch>();
        for spec in ["flashlight", "rotation", "battery"] {
            binder.remove::<dyn Tile>(spec);
        }
        #[cfg(feature = "display")]
        binder.config_defaults(
            "display = { width = 1280, height = 720 }
             bars = { status_height = 40, navigation_height = 80 }
             theme = { text_size = 18, target = 76 }",
        );
    }
}

/// A wall panel whose home screen is the device controls.
pub struct Panel;

impl Module for Panel {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Everyday);
        binder.include(features::ControlsHome);
        binder.exclude(features::NavigationBar);
        binder.absent::<dyn Mobile>();
        for spec in ["airplane", "flashlight", "rotation", "battery"] {
            binder.remove::<dyn Tile>(spec);
        }
        binder.config_defaults("status-bar.show_offline = true");
        binder.include_along_with(features::ScreenTimeout, WakesToItsControls);
        #[cfg(feature = "display")]
        binder.config_defaults("display = { width = 1024, height = 600 }");
    }
}

struct WakesToItsControls;

impl Module for WakesToItsControls {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.config_defaults("idle.lock_without_pin = false");
    }
}
