//! One window, or the cover, on one output: its surface and its buffers.

use std::time::Duration;

use iced_core::{Point, Size};
use smithay_client_toolkit::{
    compositor::CompositorState,
    reexports::client::{
        QueueHandle,
        protocol::{wl_output::WlOutput, wl_shm::Format, wl_surface::WlSurface},
    },
    session_lock::SessionLockSurface,
    shell::{
        WaylandSurface,
        wlr_layer::{Anchor, Layer, LayerSurface},
    },
    shm::{
        Shm,
        slot::{Buffer, SlotPool},
    },
};
use sysui_core::{Changes, StartError};
use sysui_window_manager::PlacedWindow;
use tokio::time::{Instant, sleep_until};

use super::{Client, layer::Geometry, scaling::Viewport, stacking::layer_of};
use crate::{
    canvas::{Canvas, Painted},
    scene::{Scene, Subject},
};

const MOST_BUFFERS: usize = 3;
/// A surface with more pixels than this keeps only one buffer, once it has rested for `REST`.
const LARGE: u32 = 200_000;
const REST: Duration = Duration::from_secs(1);

pub(super) struct Surface {
    /// Before `role`, because it must be dropped before its surface.
    pub viewport: Option<Viewport>,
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
    /// Each has a pool of its own, so that dropping it gives its memory back.
    buffers: Vec<(SlotPool, Buffer, Painted)>,
    on_screen: Painted,
    /// Which of the buffers was painted last, and when.
    latest: Option<(usize, Instant)>,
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
        Self::new(client, Role::Layer(layer, None), Subject::Window(name.clone()), output)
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
            role,
            output: output.clone(),
            canvas: Canvas::new(subject),
            output_scale: 1.0,
            size: None,
            is_mapped: false,
            awaits_frame: false,
            has_been_shown: false,
            buffers: Vec::new(),
            on_screen: Painted::default(),
            latest: None,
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

    pub fn drop_spare_buffers(&mut self, changes: &Changes) {
        let Size { width, height } = self.canvas.pixel_size();
        let has_spares = self.buffers.len() > 1 && width * height > LARGE;
        let Some((latest, painted_at)) = self.latest.filter(|_| has_spares) else { return };
        if painted_at.elapsed() < REST {
            return changes.also(sleep_until(painted_at + REST));
        }
        self.buffers = vec![self.buffers.swap_remove(latest)];
        self.latest = None;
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
            (self.buffers, self.on_screen, self.latest, self.awaits_frame) = Default::default();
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
        let surface = self.role.wl_surface();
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
                let chosen = free.unwrap_or(self.buffers.len() - 1);
                self.latest = Some((chosen, Instant::now()));
                let (pool, buffer, painted) = &mut self.buffers[chosen];
                self.canvas.paint(buffer.canvas(pool).ok_or("a free buffer is in use")?, painted);
                self.canvas.remember(&mut self.on_screen);
                match &self.viewport {
                    Some(viewport) => viewport.set_size(size),
                    None => surface.set_buffer_scale(scale as i32),
                }
                if !std::mem::replace(&mut self.is_mapped, true)
                    && let Role::Layer(layer, Some(geometry)) = &self.role
                {
                    geometry.request_keyboard(layer);
                }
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
