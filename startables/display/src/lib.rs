//! Draws the windows and feeds them input. Knows no feature.
//!
//! One thread owns the toolkit. It builds each window's view from the view models, draws what has
//! changed, and turns touches into actions. The three hosts differ only in where the pixels go and
//! where the input comes from.

mod canvas;
mod commands;
mod config;
mod focus;
mod gesture;
mod hosts;
mod input;
mod inspector;
mod pocket;
#[cfg_attr(not(feature = "linux"), path = "reader/absent.rs")]
mod reader;
mod scene;
mod service;
mod stage;
mod stand_ins;

pub use config::Host;
use sysui_core::{Binder, Module};
use sysui_resources::{ResourcesModule, WordsBinder, words};
use sysui_settings::SettingsBinder;
use sysui_toolkit::ToolkitModule;
use sysui_window_manager::WindowManagerModule;

/// The startable `display`, the commands `input`, `ui` and `screenshot`, and `[display]`.
pub struct DisplayModule;

impl Module for DisplayModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(ResourcesModule);
        binder.include(ToolkitModule);
        binder.include(WindowManagerModule);
        binder.words(words!());
        binder.service::<service::Display>("display").critical();
        binder.eager::<scene::AllWindows>();
        binder.config::<config::DisplayConfig>();
        binder.contribute::<commands::InputCommand>("input");
        binder.contribute::<commands::ScreenshotCommand>("screenshot");
        stand_ins::contribute(binder);
        binder.yield_names();
        binder.contribute::<commands::UiCommand>("ui");
    }
}
