//! One window on one output: its layer surface and its buffers.

use iced_core::{Point, Size};
use smithay_client_toolkit::{
    compositor::{CompositorState, Region},
    reexports::client::{
        QueueHandle,
        protocol::{wl_output::WlOutput, wl_shm::Format, wl_surface::WlSurface},
    },
    shell::{
        WaylandSurface,
        wlr_layer::{Anchor, KeyboardInteractivity, Layer, LayerSurface},
    },
    shm::{
        Shm,
        slot::{Buffer, SlotPool},
    },
};
use sysui_core::StartError;
use sysui_window_manager::{PlacedWindow, Placement, Rect, Side};

use super::Client;
use crate::{
    canvas::{Canvas, Painted},
    scene::Scene,
};

const MOST_BUFFERS: usize = 3;

pub(super) struct Surface {
    layer: LayerSurface,
    name: String,
    output: WlOutput,
    pub canvas: Canvas,
    geometry: Option<Geometry>,
    scale: i32,
    /// What the compositor has granted, or `None` before that and after it has closed the surface.
    size: Option<Size>,
    awaits_frame: bool,
    /// Each has a pool of its own, so that dropping it gives its memory back.
    buffers: Vec<(SlotPool, Buffer, Painted)>,
    on_screen: Painted,
}

/// What a window asks of the layer shell.
#[derive(Clone, Copy, PartialEq)]
struct Geometry {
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

impl Geometry {
    /// Anchored to the sides that it reaches, so that it also fits an output of another size.
    fn of(window: &PlacedWindow, screen: Rect) -> Self {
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
            anchor,
            size,
            margins,
            exclusive_zone,
            focusable: params.focusable,
            touchable: params.touchable,
        }
    }
}

impl Surface {
    pub fn new(client: &Client, window: &PlacedWindow, output: WlOutput) -> Self {
        let (name, queue) = (window.params.name.clone(), &client.queue);
        let (surface, namespace) =
            (client.compositor.create_surface(queue), Some(format!("sysui-{name}")));
        Self {
            layer: client.layer_shell.create_layer_surface(
                queue,
                surface,
                layer_of(window),
                namespace,
                Some(&output),
            ),
            canvas: Canvas::new(Some(name.clone())),
            name,
            output,
            geometry: None,
            scale: 1,
            size: None,
            awaits_frame: false,
            buffers: Vec::new(),
            on_screen: Painted::default(),
        }
    }

    pub fn wl_surface(&self) -> &WlSurface {
        self.layer.wl_surface()
    }

    pub fn shows(&self, name: &str, output: &WlOutput) -> bool {
        self.name == name && self.output == *output
    }

    /// From a position on the surface to one on the screen.
    pub fn on_screen(&self, (x, y): (f64, f64)) -> Point {
        Point::new(self.canvas.area.x + x as f32, self.canvas.area.y + y as f32)
    }

    pub fn place(
        &mut self,
        window: &PlacedWindow,
        screen: Rect,
        scale: i32,
        compositor: &CompositorState,
    ) {
        (self.canvas.area.x, self.canvas.area.y) =
            (window.frame.left as f32, window.frame.top as f32);
        self.scale = scale.max(1);
        let geometry = Geometry::of(window, screen);
        if self.geometry.replace(geometry) == Some(geometry) {
            return;
        }
        let Geometry {
            anchor,
            size,
            margins: [top, right, bottom, left],
            exclusive_zone,
            focusable,
            touchable,
        } = geometry;
        self.layer.set_anchor(anchor);
        self.layer.set_size(size.0, size.1);
        self.layer.set_margin(top, right, bottom, left);
        self.layer.set_exclusive_zone(exclusive_zone);
        self.layer.set_keyboard_interactivity(if focusable {
            KeyboardInteractivity::Exclusive
        } else {
            KeyboardInteractivity::None
        });
        let nowhere = (!touchable).then(|| Region::new(compositor).ok()).flatten();
        self.wl_surface().set_input_region(nowhere.as_ref().map(Region::wl_region));
        self.layer.commit();
    }

    pub fn configured(&mut self, (width, height): (u32, u32)) {
        self.size =
            Some(Size::new(width as f32, height as f32)).filter(|_| width > 0 && height > 0);
    }

    pub fn closed(&mut self) {
        self.size = None;
    }

    pub fn frame_done(&mut self) {
        self.awaits_frame = false;
    }

    /// Sends a frame if anything has changed, and the compositor is ready for one.
    pub fn draw(
        &mut self,
        scene: &Scene,
        shm: &Shm,
        queue: &QueueHandle<Client>,
    ) -> Result<(), StartError> {
        let Some(size) = self.size else { return Ok(()) };
        if self.canvas.resize(size, self.scale as f32) {
            (self.buffers, self.on_screen, self.awaits_frame) = Default::default();
        }
        if self.awaits_frame || !self.canvas.is_stale() {
            return Ok(());
        }
        let free =
            self.buffers.iter().position(|(_, buffer, _)| !buffer.slot().has_active_buffers());
        if free.is_none() && self.buffers.len() == MOST_BUFFERS {
            return Ok(());
        }
        let animates = self.canvas.record(scene);
        let surface = self.layer.wl_surface();
        match self.canvas.damage(&self.on_screen) {
            None if !animates => return Ok(()),
            None => {}
            Some(damage) => {
                if free.is_none() {
                    let (width, height) = (
                        self.canvas.pixel_size().width as i32,
                        self.canvas.pixel_size().height as i32,
                    );
                    let mut pool = SlotPool::new((width * height * 4) as usize, shm)?;
                    let (buffer, _) =
                        pool.create_buffer(width, height, width * 4, Format::Argb8888)?;
                    self.buffers.push((pool, buffer, Painted::default()));
                }
                let newest = self.buffers.len() - 1;
                let (pool, buffer, painted) = &mut self.buffers[free.unwrap_or(newest)];
                self.canvas.paint(buffer.canvas(pool).ok_or("a free buffer is in use")?, painted);
                self.canvas.remember(&mut self.on_screen);
                surface.set_buffer_scale(self.scale);
                buffer.attach_to(surface)?;
                surface.damage_buffer(
                    damage.x as i32,
                    damage.y as i32,
                    damage.width as i32,
                    damage.height as i32,
                );
            }
        }
        surface.frame(queue, surface.clone());
        surface.commit();
        self.awaits_frame = true;
        Ok(())
    }
}
