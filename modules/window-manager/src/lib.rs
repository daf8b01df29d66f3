//! Which windows there are, how they stack, where they go, and what the bars and keyboard cover.

mod animation;
mod bars;
mod command;
mod config;
mod foreground;
mod geometry;
mod insets;
mod layers;
mod layout;
mod manager;
mod params;
mod stack;

use std::sync::Arc;

pub use animation::{
    AnimationController, BarBehavior, Bounds, CallbackTree, ControlPhase, ControlState,
    DispatchMode, InsetsAnimation, InsetsCallback, ease,
};
pub use bars::{BarsConfig, BarsModule, bar_window};
pub use foreground::Foreground;
pub use geometry::{Insets, Rect, Side, Sides};
pub use insets::{Corner, Cutout, InsetTypes, InsetsError, RoundedCorner, WindowInsets};
pub use layers::{LayerPolicy, StandardLayers, WindowType};
pub use layout::{Layout, PlacedWindow};
pub use params::{Fit, Gravity, Placement, WindowParams};
use shaku::Interface;
pub use stack::AddError;
use sysui_core::{Binder, CoreStartable, Module, binding};
use sysui_settings::SettingsBinder;
use tokio::sync::watch;

/// The name of the window that the window manager keeps for the on-screen keyboard.
pub const KEYBOARD_WINDOW: &str = "keyboard";

/// The layer of the shell's own application windows, such as the home screen. Apps lie over it.
pub const APP_LAYER: i32 = 2;

/// The windows of the main screen. They outlive a restart of the service.
///
/// Any thread may call these methods, and the layout is republished before they return. So do not
/// hold a borrow of the layout across a call.
pub trait Windows: CoreStartable + InsetsController {
    /// Adds a window, above the others of its layer.
    fn add(&self, params: WindowParams) -> Result<(), AddError>;

    /// Changes the window of the same name. Its type, parent and place in the stack stay.
    fn update(&self, params: WindowParams) -> Result<(), AddError>;

    /// Removes a window, if it exists, along with its sub-windows and callbacks.
    fn remove(&self, name: &str);

    /// Where every window is, and each change to that.
    fn layout(&self) -> watch::Receiver<Layout>;

    /// Applies a new screen size or config now, and not when the service next gets to run.
    fn relayout(&self) {}
}

binding!(dyn Windows, in WindowManager);

/// Shows, hides and moves the bars and the keyboard.
///
/// Only [`InsetTypes::SYSTEM_BARS`] and [`InsetTypes::IME`] can be hidden. A new animation cancels
/// the running ones that share a type with it.
pub trait InsetsController: Interface {
    /// Brings these types in. Those already shown or on their way are skipped, as is an absent keyboard.
    fn show(&self, types: InsetTypes);

    /// Takes these types out. Those already hidden or on their way are skipped.
    fn hide(&self, types: InsetTypes);

    /// Chooses how later calls of `show` and `hide` animate the bars.
    fn set_bar_behavior(&self, _behavior: BarBehavior) {}

    /// Lets `window` move these types itself, such as with a finger.
    ///
    /// It errs unless the window lies under the whole of each bar.
    fn control(
        &self,
        window: &str,
        types: InsetTypes,
    ) -> Result<Box<dyn AnimationController>, InsetsError>;

    /// Replaces the callbacks that hear of a window's insets and their animations.
    fn set_callbacks(&self, window: &str, tree: Option<CallbackTree>) -> Result<(), InsetsError>;
}

binding!(dyn InsetsController, in WindowManager);

/// The service `window-manager`, the view model `windows`, the command `insets` and `[screen]`.
pub struct WindowManagerModule;

impl Module for WindowManagerModule {
    fn configure(&self, binder: &mut Binder) {
        binder.config::<config::ScreenConfig>();
        binder.bind_with::<dyn Windows>(|inject| Arc::new(manager::Manager::new(inject)));
        binder.bind_with::<dyn InsetsController>(|inject| inject.get::<dyn Windows>());
        binder.service::<dyn Windows>("window-manager");
        binder.view_model("windows", |inject| inject.get::<dyn Windows>().layout());
        binder.contribute::<command::InsetsCommand>("insets");
    }
}
