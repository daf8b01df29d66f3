//! Which of the compositor's four layers a window goes in. Apps lie between Bottom and Top, and a
//! fullscreen one between Top and Overlay.

use smithay_client_toolkit::shell::wlr_layer::{KeyboardInteractivity, Layer};
use sysui_window_manager::{APP_LAYER, InsetTypes, Layout, PlacedWindow, Placement};

const STATUS_BAR_LAYER: i32 = 17;
const NAVIGATION_BAR_LAYER: i32 = 23;

/// What the apps on one output are doing.
#[derive(Clone, Copy, Default)]
pub(super) struct Backdrop {
    pub has_app: bool,
    pub is_home_lifted: bool,
    /// The window manager knows of a fullscreen app, and hides the bars itself.
    pub is_fullscreen: bool,
    /// It is certain that no app is fullscreen.
    pub is_windowed: bool,
}

/// Where a window is unless it is lifted. The bars go under a fullscreen app, as bars do. Every
/// other system window goes above it.
pub(super) fn layer_of(window: &PlacedWindow) -> Layer {
    match window.layer {
        _ if is_bar(window) => Layer::Top,
        ..APP_LAYER => Layer::Background,
        APP_LAYER => Layer::Bottom,
        layer if layer <= STATUS_BAR_LAYER => Layer::Top,
        _ => Layer::Overlay,
    }
}

impl Backdrop {
    pub fn layer(self, window: &PlacedWindow, layout: &Layout) -> Layer {
        match layer_of(window) {
            Layer::Bottom if self.is_home_lifted => Layer::Top,
            Layer::Top if self.is_home_lifted && panels(layout).next().is_none() => Layer::Overlay,
            _ if is_bar(window) && self.lifts_bar(window, layout) => Layer::Overlay,
            layer => layer,
        }
    }

    fn lifts_bar(self, bar: &PlacedWindow, layout: &Layout) -> bool {
        // A fullscreen app would otherwise show in the strip that the shade leaves for the bar.
        if panels(layout).any(|panel| panel.layer < bar.layer) {
            return true;
        }
        let provides = |types| bar.params.provides.intersects(types);
        let is_under_a_panel = panels(layout).next().is_some();
        // Room is handed out from the highest layer down, so this keeps the bar below a keyboard.
        let keeps_the_edge = self.is_windowed && provides(InsetTypes::NAVIGATION_BARS);
        let may_be_revealed =
            self.is_fullscreen && provides(InsetTypes::STATUS_BARS | InsetTypes::NAVIGATION_BARS);
        !is_under_a_panel && (keeps_the_edge || may_be_revealed)
    }

    pub fn keys(self, window: &PlacedWindow, layout: &Layout) -> KeyboardInteractivity {
        let is_under_apps = matches!(self.layer(window, layout), Layer::Background | Layer::Bottom);
        match window.params.focusable {
            false => KeyboardInteractivity::None,
            // labwc would keep the keys from the apps for it.
            true if is_under_apps && self.has_app => KeyboardInteractivity::OnDemand,
            true => KeyboardInteractivity::Exclusive,
        }
    }
}

/// Whether it is a bar that lies on a panel, and not only beside it.
pub(super) fn is_over_a_panel(window: &PlacedWindow, layout: &Layout) -> bool {
    let is_below = |panel: &PlacedWindow| {
        panel.layer < window.layer && panel.frame.intersection(window.frame).is_some()
    };
    is_bar(window) && panels(layout).any(is_below)
}

fn is_bar(window: &PlacedWindow) -> bool {
    !window.params.provides.is_empty()
}

/// The windows that are like the shade.
fn panels(layout: &Layout) -> impl Iterator<Item = &PlacedWindow> {
    layout.windows.iter().filter(|window| {
        window.is_shown()
            && window.params.placement == Placement::Fill
            && layer_of(window) == Layer::Overlay
            && window.layer < NAVIGATION_BAR_LAYER
    })
}
