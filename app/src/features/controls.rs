//! Device controls, in the overlay or as the home screen.

use sysui_controls::ControlsModule;
use sysui_core::{Binder, Module};
use sysui_settings::SettingsBinder;

use super::{Dialogs, Screen};

/// Device controls: the startable, the command and the tile `controls`, and their screens.
pub struct Controls;

impl Module for Controls {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Dialogs);
        binder.include(Screen);
        binder.include(ControlsModule);
        #[cfg(feature = "display")]
        crate::views::controls::contribute(binder);
    }
}

/// [`Controls`] as the home screen of a wall panel: the window `home`, which cannot be closed.
pub struct ControlsHome;

impl Module for ControlsHome {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Controls);
        binder.config_defaults("[controls]\nsuggestions = 12");
        #[cfg(feature = "display")]
        crate::views::controls::contribute_home(binder);
    }
}
