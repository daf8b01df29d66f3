//! Scales that are no whole number: a surface is drawn at its true size in pixels, and a viewport
//! says how large that is on the screen.

use iced_core::Size;
use smithay_client_toolkit::reexports::{
    client::{
        Connection, Dispatch, QueueHandle, delegate_noop, globals::GlobalList,
        protocol::wl_surface::WlSurface,
    },
    protocols::wp::{
        fractional_scale::v1::client::{
            wp_fractional_scale_manager_v1::WpFractionalScaleManagerV1,
            wp_fractional_scale_v1::{Event, WpFractionalScaleV1},
        },
        viewporter::client::{wp_viewport::WpViewport, wp_viewporter::WpViewporter},
    },
};

use super::Client;

/// The protocol counts in these parts of one.
pub(super) const STEPS: f32 = 120.0;

pub(super) struct Scaling {
    manager: WpFractionalScaleManagerV1,
    viewporter: WpViewporter,
}

pub(super) struct Viewport {
    viewport: WpViewport,
    advice: WpFractionalScaleV1,
    /// What the compositor would have the surface drawn at, once it has said.
    pub preferred_scale: Option<f32>,
}

impl Scaling {
    pub fn bind(globals: &GlobalList, queue: &QueueHandle<Client>) -> Option<Self> {
        Some(Self {
            manager: globals.bind(queue, 1..=1, ()).ok()?,
            viewporter: globals.bind(queue, 1..=1, ()).ok()?,
        })
    }

    pub fn viewport(&self, surface: &WlSurface, queue: &QueueHandle<Client>) -> Viewport {
        Viewport {
            viewport: self.viewporter.get_viewport(surface, queue, ()),
            advice: self.manager.get_fractional_scale(surface, queue, surface.clone()),
            preferred_scale: None,
        }
    }
}

impl Viewport {
    pub fn set_size(&self, size: Size) {
        self.viewport.set_destination(size.width as i32, size.height as i32);
    }
}

impl Drop for Viewport {
    fn drop(&mut self) {
        self.viewport.destroy();
        self.advice.destroy();
    }
}

impl Dispatch<WpFractionalScaleV1, WlSurface> for Client {
    fn event(
        client: &mut Self,
        _: &WpFractionalScaleV1,
        event: Event,
        surface: &WlSurface,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        if let Event::PreferredScale { scale } = event
            && let Some(viewport) =
                client.surface(surface).and_then(|surface| surface.viewport.as_mut())
        {
            viewport.preferred_scale = Some(scale.max(1) as f32 / STEPS);
        }
    }
}

delegate_noop!(Client: WpFractionalScaleManagerV1);
delegate_noop!(Client: WpViewporter);
delegate_noop!(Client: WpViewport);
