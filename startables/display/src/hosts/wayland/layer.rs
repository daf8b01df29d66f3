//! What a surface asks of the layer shell.

use smithay_client_toolkit::{
    compositor::{CompositorState, Region},
    reexports::client::Proxy,
    shell::{
        WaylandSurface,
        wlr_layer::{Anchor, KeyboardInteractivity, Layer, LayerSurface, SurfaceKind},
    },
};
use sysui_window_manager::{Layout, PlacedWindow, Placement, Side};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Geometry {
    layer: Layer,
    anchor: Anchor,
    size: (u32, u32),
    margins: [i32; 4],
    exclusive_zone: i32,
    focusable: bool,
    touchable: bool,
}

/// The bars go under a full-screen app, as bars do. Every other system window goes above it.
pub(super) fn layer_of(window: &PlacedWindow) -> Layer {
    match window.layer {
        _ if !window.params.provides.is_empty() => Layer::Top,
        ..=1 => Layer::Background,
        2 => Layer::Bottom,
        3..=17 => Layer::Top,
        _ => Layer::Overlay,
    }
}

/// Whether it is a bar that stacks above a panel, such as the shade. It then goes above a
/// full-screen app too, which would otherwise show in the strip that the panel leaves for the bar.
fn is_beside_a_panel(window: &PlacedWindow, layout: &Layout) -> bool {
    let is_panel_below = |other: &PlacedWindow| {
        other.is_shown()
            && other.params.placement == Placement::Fill
            && layer_of(other) == Layer::Overlay
            && other.layer < window.layer
    };
    !window.params.provides.is_empty() && layout.windows.iter().any(is_panel_below)
}

impl Geometry {
    /// All of an output, with its touches and the keyboard.
    pub const COVER: Self = Self {
        layer: Layer::Overlay,
        anchor: Anchor::all(),
        size: (0, 0),
        margins: [0; 4],
        exclusive_zone: -1,
        focusable: true,
        touchable: true,
    };

    /// Anchored to the sides that it reaches, so that it also fits an output of another size.
    pub fn of(window: &PlacedWindow, layout: &Layout) -> Self {
        let screen = layout.screen;
        let (frame, params) = (window.frame, &window.params);
        let (width, height) = (frame.width().max(1) as u32, frame.height().max(1) as u32);
        let (anchor, size) = match params.placement {
            Placement::Fill => (Anchor::all(), (0, 0)),
            Placement::Edge { side: Side::Top, .. } => (!Anchor::BOTTOM, (0, height)),
            Placement::Edge { side: Side::Bottom, .. } => (!Anchor::TOP, (0, height)),
            Placement::Edge { side: Side::Left, .. } => (!Anchor::RIGHT, (width, 0)),
            Placement::Edge { side: Side::Right, .. } => (!Anchor::LEFT, (width, 0)),
            _ => (Anchor::TOP | Anchor::LEFT, (width, height)),
        };
        let margin = |side, margin| if anchor.contains(side) { margin } else { 0 };
        let margins = [
            margin(Anchor::TOP, frame.top),
            margin(Anchor::RIGHT, screen.right - frame.right),
            margin(Anchor::BOTTOM, screen.bottom - frame.bottom),
            margin(Anchor::LEFT, frame.left),
        ];
        let is_bar =
            !params.provides.is_empty() && matches!(params.placement, Placement::Edge { .. });
        let exclusive_zone = if is_bar { size.0.max(size.1) as i32 } else { -1 };
        Self {
            layer: if is_beside_a_panel(window, layout) {
                Layer::Overlay
            } else {
                layer_of(window)
            },
            anchor,
            size,
            margins,
            exclusive_zone,
            focusable: params.focusable,
            touchable: params.touchable,
        }
    }

    /// Only for a surface that has a buffer, or gets one with this commit. On labwc, apps stay deaf
    /// after a surface has asked for the keyboard and gone without ever showing.
    pub fn request_keyboard(self, layer: &LayerSurface) {
        layer.set_keyboard_interactivity(if self.focusable {
            KeyboardInteractivity::Exclusive
        } else {
            KeyboardInteractivity::None
        });
    }

    pub fn request(self, layer: &LayerSurface, compositor: &CompositorState) {
        let [top, right, bottom, left] = self.margins;
        if matches!(layer.kind(), SurfaceKind::Wlr(surface) if surface.version() >= 2) {
            layer.set_layer(self.layer);
        }
        layer.set_anchor(self.anchor);
        layer.set_size(self.size.0, self.size.1);
        layer.set_margin(top, right, bottom, left);
        layer.set_exclusive_zone(self.exclusive_zone);
        let nowhere = (!self.touchable).then(|| Region::new(compositor).ok()).flatten();
        layer.wl_surface().set_input_region(nowhere.as_ref().map(Region::wl_region));
        layer.commit();
    }
}
