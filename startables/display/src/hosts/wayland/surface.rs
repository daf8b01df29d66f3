//! One window, or the cover, on one output: its surface and its buffers.

use std::task::{Context, Poll};

use iced_core::{Point, Rectangle, Size};
use smithay_client_toolkit::{
    compositor::CompositorState,
    reexports::client::{
        QueueHandle,
        protocol::{wl_output::WlOutput, wl_surface::WlSurface},
    },
    session_lock::SessionLockSurface,
    shell::{
        WaylandSurface,
        wlr_layer::{Anchor, Layer, LayerSurface},
    },
    shm::Shm,
};
use sysui_core::StartError;
use sysui_painter::Painted;
use sysui_window_manager::PlacedWindow;

use super::{
    Client, buffers::Buffers, layer::Geometry, scaling::Viewport, scrim::ScrimSurface,
    stacking::layer_of,
};
use crate::{
    canvas::Canvas,
    scene::{Scene, Subject},
};

pub(super) struct Surface {
    /// Before `role`, because they must be dropped before their surface.
    pub viewport: Option<Viewport>,
    scrim: Option<ScrimSurface>,
    role: Role,
    pub output: WlOutput,
    pub canvas: Canvas,
    /// It holds until the compositor advises another.
    pub output_scale: f32,
    /// What the compositor has granted, or `None` before that and after it has closed the surface.
    size: Option<Size>,
    is_mapped: bool,
    awaits_frame: bool,
    has_been_shown: bool,
    pub buffers: Buffers,
    on_screen: Painted,
}

enum Role {
    /// With what it last asked for.
    Layer(LayerSurface, Option<Geometry>),
    Lock(SessionLockSurface),
}

impl Role {
    fn wl_surface(&self) -> &WlSurface {
        match self {
            Self::Layer(layer, _) => layer.wl_surface(),
            Self::Lock(lock) => lock.wl_surface(),
        }
    }
}

impl Surface {
    pub fn for_window(client: &Client, window: &PlacedWindow, output: &WlOutput) -> Self {
        let name = &window.params.name;
        let layer = client.layer_surface(name, layer_of(window), output);
        let scrim = ScrimSurface::under(layer.wl_surface(), client);
        let subject = Subject::Window(name.clone());
        Self { scrim, ..Self::new(client, Role::Layer(layer, None), subject, output) }
    }

    /// A surface of the session lock if there is one, and otherwise one above every app.
    pub fn for_cover(client: &Client, output: &WlOutput) -> Self {
        let role = if let Some(lock) = client.locker.lock() {
            let surface = client.compositor.create_surface(&client.queue);
            Role::Lock(lock.create_lock_surface(surface, output, &client.queue))
        } else {
            let layer = client.layer_surface("lock", Layer::Overlay, output);
            Geometry::COVER.request(&layer, false, &client.compositor);
            Role::Layer(layer, Some(Geometry::COVER))
        };
        Self::new(client, role, Subject::Cover { is_main: false }, output)
    }

    fn new(client: &Client, role: Role, subject: Subject, output: &WlOutput) -> Self {
        Self {
            viewport: client
                .scaling
                .as_ref()
                .map(|scaling| scaling.viewport(role.wl_surface(), &client.queue)),
            scrim: None,
            role,
            output: output.clone(),
            canvas: Canvas::new(subject),
            output_scale: 1.0,
            size: None,
            is_mapped: false,
            awaits_frame: false,
            has_been_shown: false,
            buffers: Buffers::default(),
            on_screen: Painted::default(),
        }
    }

    pub fn wl_surface(&self) -> &WlSurface {
        self.role.wl_surface()
    }

    pub fn shows(&self, window: &PlacedWindow) -> bool {
        matches!(self.canvas.subject(), Subject::Window(name) if *name == window.params.name)
    }

    pub fn is_cover(&self) -> bool {
        matches!(self.canvas.subject(), Subject::Cover { .. })
    }

    pub fn is_of_session_lock(&self) -> bool {
        matches!(self.role, Role::Lock(_))
    }

    pub fn has_been_drawn(&self) -> bool {
        !self.buffers.is_empty()
    }

    pub fn has_been_shown(&self) -> bool {
        self.has_been_shown
    }

    pub fn keeps_keys(&self) -> bool {
        self.geometry().is_some_and(Geometry::keeps_keys)
    }

    /// How much it takes from the apps at the top or the bottom.
    pub fn room_taken(&self, side: Anchor) -> i32 {
        self.geometry().filter(|_| self.is_mapped).map_or(0, |geometry| geometry.room_taken(side))
    }

    fn geometry(&self) -> Option<Geometry> {
        if let Role::Layer(_, geometry) = self.role { geometry } else { None }
    }

    /// From a position on the surface to one on the screen.
    pub fn on_screen(&self, (x, y): (f64, f64)) -> Point {
        Point::new(self.canvas.area.x + x as f32, self.canvas.area.y + y as f32)
    }

    pub fn place(
        &mut self,
        window: &PlacedWindow,
        geometry: Geometry,
        compositor: &CompositorState,
    ) {
        self.canvas.area.x = window.frame.left as f32;
        self.canvas.area.y = window.frame.top as f32;
        if let Role::Layer(layer, requested) = &mut self.role
            && *requested != Some(geometry)
        {
            if let Some(before) = requested.replace(geometry) {
                geometry.restack(before, layer);
            }
            geometry.request(layer, self.is_mapped, compositor);
        }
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
        self.has_been_shown = true;
    }

    /// Ready when its last frame goes out of date. That is of no interest until it may draw again.
    pub fn poll_change(&mut self, context: &mut Context<'_>) -> Poll<()> {
        if self.awaits_frame { Poll::Pending } else { self.canvas.poll_change(context) }
    }

    /// Makes the next frame a whole one, even if nothing has changed.
    pub fn send_again(&mut self) {
        (self.on_screen, self.awaits_frame) = (Painted::default(), false);
        self.canvas.go_stale();
    }

    /// Sends a frame if anything has changed, and the compositor is ready for one.
    pub fn draw(
        &mut self,
        scene: &Scene,
        shm: &Shm,
        queue: &QueueHandle<Client>,
    ) -> Result<(), StartError> {
        let Some(size) = self.size else { return Ok(()) };
        let advice = self.viewport.as_ref().and_then(|viewport| viewport.preferred_scale);
        let scale = advice.unwrap_or(self.output_scale);
        if self.canvas.resize(size, scale) {
            (self.buffers, self.on_screen, self.awaits_frame) = Default::default();
        }
        if self.awaits_frame || !self.canvas.has_changed() || self.buffers.are_all_in_use() {
            return Ok(());
        }
        self.canvas.painter.leaves_out_scrim = self.scrim.is_some();
        let animates = self.canvas.record(scene);
        let scrim = self.canvas.painter.scrim();
        let scrim_changes = self.scrim.as_mut().map_or(Ok(false), |surface| surface.show(scrim))?;
        match self.canvas.painter.damage(&self.on_screen) {
            None if !animates && !scrim_changes => return Ok(()),
            None => {}
            Some(damage) => {
                self.paint_and_attach(damage, shm)?;
                match &self.viewport {
                    Some(viewport) => viewport.set_size(size),
                    None => self.wl_surface().set_buffer_scale(scale as i32),
                }
            }
        }
        let surface = self.wl_surface();
        surface.frame(queue, surface.clone());
        surface.commit();
        self.awaits_frame = true;
        Ok(())
    }

    fn paint_and_attach(&mut self, damage: Rectangle<u32>, shm: &Shm) -> Result<(), StartError> {
        let size = self.canvas.pixel_size();
        let buffer = self.buffers.paint(&mut self.canvas.painter, size, shm)?;
        self.on_screen = self.canvas.painter.painted();
        if !std::mem::replace(&mut self.is_mapped, true)
            && let Role::Layer(layer, Some(geometry)) = &self.role
        {
            geometry.request_keyboard(layer);
        }
        let surface = self.role.wl_surface();
        buffer.attach_to(surface)?;
        let Rectangle { x, y, width, height } = damage;
        surface.damage_buffer(x as i32, y as i32, width as i32, height as i32);
        Ok(())
    }
}
