//! Draws the windows and feeds them input. Knows no feature.
//!
//! One thread owns the toolkit. It builds each window's view from the view models, draws what has
//! changed, and turns touches into actions. The three hosts differ only in where the pixels go and
//! where the input comes from.

mod action;
mod canvas;
mod command;
mod config;
mod gesture;
mod hosts;
mod input;
mod raster;
mod scene;
mod service;
mod stage;
mod theme;
mod ui;
mod widgets;
mod window;

pub use action::Action;
pub use config::Host;
pub use gesture::{Directions, Drag, DragPhase};
pub use iced_core::{Alignment, Border, Color, Length, Padding, Point, Rectangle, Size, Vector};
pub use iced_widget as widget;
pub use input::Key;
use sysui_core::{Binder, Module};
use sysui_falsing::FalsingModule;
use sysui_resources::ResourcesModule;
use sysui_settings::SettingsBinder;
use sysui_window_manager::WindowManagerModule;
pub use theme::{Palette, Theme};
pub use ui::Ui;
pub use widgets::{Label, Scroll, Touchable};
pub use window::{Outputs, Window};

/// A tree of iced widgets whose messages are [`Action`]s.
pub type Element = iced_core::Element<'static, Action, iced_core::Theme, iced_renderer::Renderer>;

/// The startable `display`, the commands `input` and `screenshot`, `[display]` and `[theme]`.
pub struct DisplayModule;

impl Module for DisplayModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(FalsingModule);
        binder.include(ResourcesModule);
        binder.include(WindowManagerModule);
        binder.service::<service::Display>("display").critical();
        binder.eager::<window::AllWindows>();
        binder.config::<config::DisplayConfig>();
        binder.config::<theme::ThemeConfig>();
        binder.config_defaults(include_str!("theme.toml"));
        binder.contribute::<command::InputCommand>("input");
        binder.contribute::<command::ScreenshotCommand>("screenshot");
    }
}
