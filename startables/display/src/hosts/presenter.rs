//! Puts pixels into a desktop window.

use std::{num::NonZeroU32, sync::Arc};

use softbuffer::{Context, Surface};
use sysui_core::StartError;
use winit::{
    raw_window_handle::{HasWindowHandle, RawWindowHandle},
    window::Window,
};
use x11rb::{
    connection::{Connection, RequestConnection},
    protocol::xproto::{ConnectionExt, ImageFormat},
    rust_connection::RustConnection,
};

pub(super) enum Presenter {
    Wayland(Box<Surface<Arc<Window>, Arc<Window>>>),
    /// Not through softbuffer, whose X11 side loads Xlib before `main`, on every host.
    X11 {
        server: Box<RustConnection>,
        window: u32,
        context: u32,
        depth: u8,
    },
}

impl Presenter {
    pub fn new(window: &Arc<Window>) -> Result<Self, StartError> {
        let RawWindowHandle::Xlib(handle) = window.window_handle()?.as_raw() else {
            let surface =
                Context::new(window.clone()).and_then(|it| Surface::new(&it, window.clone()));
            return Ok(Self::Wayland(Box::new(surface.map_err(|error| error.to_string())?)));
        };
        let (server, window) = (Box::new(x11rb::connect(None)?.0), handle.window as u32);
        let (context, depth) = (server.generate_id()?, server.get_geometry(window)?.reply()?.depth);
        if depth < 24 {
            return Err(
                format!("the X server has {depth} bits of colour, and 24 are needed").into()
            );
        }
        server.create_gc(context, window, &Default::default())?.check()?;
        Ok(Self::X11 { server, window, context, depth })
    }

    /// `pixels` are BGRA.
    pub fn present(&mut self, pixels: &[u8], width: u32, height: u32) -> Result<(), StartError> {
        match self {
            Self::Wayland(surface) => {
                let [width, height] =
                    [width, height].map(|side| NonZeroU32::new(side).unwrap_or(NonZeroU32::MIN));
                let shown = surface
                    .resize(width, height)
                    .and_then(|()| surface.buffer_mut())
                    .and_then(|mut buffer| {
                        bytemuck::cast_slice_mut(&mut buffer).copy_from_slice(pixels);
                        buffer.present()
                    });
                Ok(shown.map_err(|error| error.to_string())?)
            }
            Self::X11 { server, window, context, depth } => {
                let row = width as usize * 4;
                let rows_at_once = (server.maximum_request_bytes() / 2 / row).max(1);
                for (band, top) in
                    pixels.chunks(rows_at_once * row).zip((0..).step_by(rows_at_once))
                {
                    let (width, rows) = (width as u16, (band.len() / row) as u16);
                    let format = ImageFormat::Z_PIXMAP;
                    server
                        .put_image(
                            format, *window, *context, width, rows, 0, top as i16, 0, *depth, band,
                        )?
                        .check()?;
                }
                Ok(())
            }
        }
    }
}
