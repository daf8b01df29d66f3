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

use super::stacking::{Backdrop, is_over_a_panel};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Geometry {
    layer: Layer,
    is_over_a_panel: bool,
    anchor: Anchor,
    size: (u32, u32),
    margins: [i32; 4],
    exclusive_zone: i32,
    keys: KeyboardInteractivity,
    touchable: bool,
}

impl Geometry {
    /// All of an output, with its touches and the keyboard.
    pub const COVER: Self = Self {
        layer: Layer::Overlay,
        is_over_a_panel: false,
        anchor: Anchor::all(),
        size: (0, 0),
        margins: [0; 4],
        exclusive_zone: -1,
        keys: KeyboardInteractivity::Exclusive,
        touchable: true,
    };

    /// Anchored to the sides that it reaches, so that it also fits an output of another size.
    pub fn of(window: &PlacedWindow, layout: &Layout, backdrop: Backdrop) -> Self {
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
            layer: backdrop.layer(window, layout),
            is_over_a_panel: is_over_a_panel(window, layout),
            anchor,
            size,
            margins,
            exclusive_zone,
            keys: backdrop.keys(window, layout),
            touchable: params.touchable,
        }
    }

    pub fn keeps_keys(self) -> bool {
        self.keys == KeyboardInteractivity::Exclusive
    }

    /// How much it takes from the apps at the top or the bottom.
    pub fn room_taken(self, side: Anchor) -> i32 {
        let [top, _, bottom, _] = self.margins;
        let (opposite, margin) =
            if side == Anchor::TOP { (Anchor::BOTTOM, top) } else { (Anchor::TOP, bottom) };
        let is_bar_there = self.exclusive_zone > 0 && self.anchor == !opposite;
        if is_bar_there { self.exclusive_zone + margin } else { 0 }
    }

    /// Only for a surface that has a buffer, or gets one with this commit. On labwc, apps stay deaf
    /// after a surface has asked for the keyboard and gone without ever showing.
    pub fn request_keyboard(self, layer: &LayerSurface) {
        let lacks_on_demand = self.keys == KeyboardInteractivity::OnDemand && version(layer) < 4;
        let keys = if lacks_on_demand { KeyboardInteractivity::Exclusive } else { self.keys };
        layer.set_keyboard_interactivity(keys);
    }

    /// Puts a bar back above a panel that has come over it. A surface that enters a layer goes on top.
    pub fn restack(self, before: Self, layer: &LayerSurface) {
        if self.is_over_a_panel && !before.is_over_a_panel && version(layer) >= 2 {
            layer.set_layer(Layer::Top);
            layer.commit();
        }
    }

    pub fn request(self, layer: &LayerSurface, is_mapped: bool, compositor: &CompositorState) {
        let [top, right, bottom, left] = self.margins;
        if is_mapped {
            self.request_keyboard(layer);
        }
        if version(layer) >= 2 {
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

fn version(layer: &LayerSurface) -> u32 {
    if let SurfaceKind::Wlr(surface) = layer.kind() { surface.version() } else { 0 }
}
