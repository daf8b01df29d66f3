//! What a window implements.

use shaku::Interface;
use sysui_core::Changes;
use sysui_window_manager::WindowParams;

use crate::{Element, Ui};

/// One window of the shell. Contribute it under the window's name.
///
/// If it panics, it is taken down until `sysui restart display`, and the other windows go on.
pub trait Window: Interface {
    /// What to ask of the window manager, or `None` if another part of the shell does that.
    ///
    /// It is asked again when anything that it read through `changes` changes.
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams>;

    /// What it shows now. It is asked again when anything that it read through `ui` changes.
    fn view(&self, ui: &Ui) -> Element;

    /// Where it appears.
    fn outputs(&self) -> Outputs {
        Outputs::Main
    }
}

/// The screens that a [`Window`] appears on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outputs {
    /// The main one.
    Main,
    /// Each of them.
    All,
    /// Each but the main one.
    Others,
    /// None on Wayland, where a real program takes its place; the main one elsewhere.
    StandIn,
}
