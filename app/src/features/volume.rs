//! The volume.

use sysui_core::{Binder, Module};
use sysui_volume::VolumeModule;

use super::Screen;

/// The command `volume`, and the dialog that shows whenever the volume changes.
pub struct Volume;

impl Module for Volume {
    fn configure(&self, binder: &mut Binder) {
        binder.include(VolumeModule);
        binder.include(Screen);
        #[cfg(feature = "display")]
        binder.contribute::<crate::views::volume::VolumeDialog>("volume");
    }
}
