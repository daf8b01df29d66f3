//! The see-through colour behind a sheet or a dialog, as one pixel that the compositor stretches.
//!
//! It may cover the screen and darken with every frame, which would be most of the cost of painting.

use smithay_client_toolkit::{
    compositor::Region,
    reexports::{
        client::{
            QueueHandle, delegate_noop,
            globals::GlobalList,
            protocol::{
                wl_shm::Format, wl_subcompositor::WlSubcompositor, wl_subsurface::WlSubsurface,
                wl_surface::WlSurface,
            },
        },
        protocols::wp::viewporter::client::{wp_viewport::WpViewport, wp_viewporter::WpViewporter},
    },
    shm::slot::{Buffer, SlotPool},
};
use sysui_core::StartError;
use sysui_painter::Scrim;

use super::Client;

pub(super) struct Scrims {
    subcompositor: WlSubcompositor,
    viewporter: WpViewporter,
}

impl Scrims {
    pub fn bind(globals: &GlobalList, queue: &QueueHandle<Client>) -> Option<Self> {
        Some(Self {
            subcompositor: globals.bind(queue, 1..=1, ()).ok()?,
            viewporter: globals.bind(queue, 1..=1, ()).ok()?,
        })
    }
}

/// It lies under its window's surface, and changes when that is next committed.
pub(super) struct ScrimSurface {
    surface: WlSurface,
    subsurface: WlSubsurface,
    viewport: WpViewport,
    shown: Option<(Scrim, Buffer)>,
    pool: SlotPool,
}

impl ScrimSurface {
    pub fn under(window: &WlSurface, client: &Client) -> Option<Self> {
        let Scrims { subcompositor, viewporter } = client.scrims.as_ref()?;
        let pool = SlotPool::new(1, &client.shm).ok()?;
        let nowhere = Region::new(&client.compositor).ok()?;
        let surface = client.compositor.create_surface(&client.queue);
        surface.set_input_region(Some(nowhere.wl_region()));
        let subsurface = subcompositor.get_subsurface(&surface, window, &client.queue, ());
        subsurface.place_below(window);
        let viewport = viewporter.get_viewport(&surface, &client.queue, ());
        Some(Self { surface, subsurface, viewport, shown: None, pool })
    }

    /// Returns whether that is a change.
    pub fn show(&mut self, wanted: Option<Scrim>) -> Result<bool, StartError> {
        if wanted == self.shown.as_ref().map(|(scrim, _)| *scrim) {
            return Ok(false);
        }
        self.shown = None;
        if let Some(scrim @ Scrim { area, bgra }) = wanted {
            // With no neighbours, the pixel fades towards the edges in labwc's software renderer.
            let (buffer, pixels) = self.pool.create_buffer(3, 3, 3 * 4, Format::Argb8888)?;
            pixels.as_chunks_mut().0.fill(bgra);
            self.viewport.set_source(1.0, 1.0, 1.0, 1.0);
            buffer.attach_to(&self.surface)?;
            self.surface.damage_buffer(0, 0, 3, 3);
            self.subsurface.set_position(area.x as i32, area.y as i32);
            self.viewport.set_destination(area.width as i32, area.height as i32);
            self.shown = Some((scrim, buffer));
        } else {
            self.surface.attach(None, 0, 0);
        }
        self.surface.commit();
        Ok(true)
    }
}

impl Drop for ScrimSurface {
    fn drop(&mut self) {
        self.viewport.destroy();
        self.subsurface.destroy();
        self.surface.destroy();
    }
}

delegate_noop!(Client: WlSubcompositor);
delegate_noop!(Client: WlSubsurface);
