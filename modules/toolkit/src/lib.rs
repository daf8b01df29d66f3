//! All that a view needs: its theme, its widgets and the slots that it goes in. It has no host.

mod action;
mod drag;
mod fonts;
mod key;
pub mod kit;
mod raster;
mod scroll;
pub mod slot;
mod theme;
mod themes;
mod tree;
mod ui;
mod view;
mod widgets;
mod window;

pub use action::Action;
pub use drag::{Directions, Drag, DragPhase};
pub use fonts::Font;
pub use iced_core::{Alignment, Border, Color, Length, Padding, Point, Rectangle, Size, Vector};
pub use iced_widget as widget;
pub use key::Key;
pub use scroll::Scroll;
use sysui_core::{Binder, Check, Module};
use sysui_falsing::FalsingModule;
pub use sysui_falsing::Interaction;
use sysui_settings::SettingsBinder;
pub use theme::{Palette, Theme, ThemeConfig};
pub use themes::Themes;
pub use ui::Ui;
pub use view::{ItemViews, View, ViewBinder, Views};
pub use widgets::{Label, Touchable};
pub use window::{Outputs, Window};

/// A tree of iced widgets whose messages are [`Action`]s.
pub type Element = iced_core::Element<'static, Action, iced_core::Theme, iced_renderer::Renderer>;

/// What only a host needs, to draw views and feed them input.
pub mod host {
    pub use crate::{
        action::{DragTaker, Handler, Message, Region},
        key::SPECIAL_KEYS,
        raster::forget as forget_bitmaps,
        tree::{
            Collector, Control, Mark, Node, Problem, Role, Rules, Scope, Tree, Value, WindowMark,
        },
        ui::Frame,
        widgets::{Behaviour, wrap},
    };
}

/// `[theme]`, and the judge of accidental touches.
pub struct ToolkitModule;

impl Module for ToolkitModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(FalsingModule);
        binder.config::<theme::ThemeConfig>();
        binder.config_defaults(include_str!("theme.toml"));
        binder.yield_names();
        binder.contribute_with::<dyn Check>("fonts", |inject| inject.get::<Themes>());
    }
}
