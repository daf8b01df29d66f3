//! One window above the apps, shared by the shade, the lock screen and every other full-screen view.

mod binder;
mod command;
mod controller;
mod fling;
mod global;
mod panel;
mod state;
#[cfg(feature = "display")]
pub mod view;

pub use binder::OverlayBinder;
pub use controller::{OverlayMediator, OverlayViewController, Request, ViewProperties};
pub use panel::{Panel, PanelEdge};
use serde::Serialize;
use sysui_command_queue::{CommandQueueModule, QueueCallback};
use sysui_core::{Binder, CoreStartable, Module, binding};
use sysui_resources::{Words, WordsBinder, words};
use sysui_window_manager::WindowManagerModule;
use tokio::sync::watch;

/// The name of the overlay's window.
pub const OVERLAY_WINDOW: &str = "overlay";

/// Decides which overlay views show, and fits the window and the bars to the top one.
///
/// A view is known by the key that its controller was contributed under. What shows outlives a restart.
pub trait Overlay: CoreStartable {
    /// Shows or hides a view. During occlusion, one that may not show is held back until the end of it.
    fn set_shown(&self, view: &str, shown: bool);

    /// Says that an app, such as a call, is in front of the lock screen, or no longer is.
    fn set_occluded(&self, occluded: bool);

    /// Has the top view go back one level. Returns false if that would be to close every panel.
    fn back(&self) -> bool {
        false
    }

    /// Reports that a view is broken, and hides it until `sysui restart overlay`.
    ///
    /// A [protective](ViewProperties::protective) one stays, and is drawn as a plain cover.
    fn take_down(&self, view: &str, reason: &str);

    /// The view model, and each change to it.
    fn model(&self) -> watch::Receiver<OverlayModel>;
}

binding!(dyn Overlay => global::GlobalState, in SysUi);

/// The overlay's view model: `sysui state overlay`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct OverlayModel {
    /// The views on screen, from bottom to top.
    pub shown: Vec<String>,
    /// Whether an app is in front of the lock screen.
    pub occluded: bool,
    /// Whether the top view keeps heads-up notifications away.
    pub blocks_heads_up: bool,
    /// Whether the top view keeps every other window of the shell away, even the volume dialog.
    pub exclusive: bool,
    /// The views that have been taken down.
    pub broken: Vec<String>,
}

impl OverlayModel {
    /// Whether this view is on screen.
    pub fn shows(&self, view: &str) -> bool {
        self.shown.iter().any(|shown| shown == view)
    }
}

/// The startable `overlay`, its view model and its command.
pub struct OverlayModule;

impl Module for OverlayModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(WindowManagerModule);
        binder.service::<dyn Overlay>("overlay");
        binder.eager::<controller::Views>();
        binder.view_model("overlay", |inject| inject.get::<dyn Overlay>().model());
        binder.contribute::<command::OverlayCommand>("overlay");
        binder.yield_together::<dyn OverlayMediator, dyn OverlayViewController>();
        binder.yield_together::<dyn QueueCallback, dyn OverlayViewController>();
    }
}

/// The messages.
pub static WORDS: Words = words!();

/// What a root module includes.
pub mod feature {
    /// The window manager, the overlay window and the display. Every feature with a screen includes it.
    pub struct Screen;
}

impl Module for feature::Screen {
    fn configure(&self, binder: &mut Binder) {
        binder.include(CommandQueueModule);
        binder.include(OverlayModule);
        binder.words(WORDS);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
