//! The host `wayland`: one layer-shell surface per window and output.

mod client;
mod keyboard;
mod seat;
mod surface;

use std::{future::poll_fn, io, os::fd::AsFd, task::Poll};

use iced_core::Size;
use rustix::net::{RecvFlags, recv};
use seat::Seats;
use smithay_client_toolkit::{
    compositor::CompositorState,
    output::OutputState,
    reexports::client::{
        Connection, EventQueue, QueueHandle,
        backend::{ReadEventsGuard, WaylandError},
        globals::registry_queue_init,
        protocol::wl_output::WlOutput,
    },
    registry::RegistryState,
    shell::wlr_layer::LayerShell,
    shm::Shm,
};
use surface::Surface;
use sysui_core::{Changes, StartError};
use sysui_toolkit::host::forget_bitmaps;
use tokio::{io::Interest, net::UnixStream, select};

use crate::stage::Stage;

/// The connection's state. `client` and `seat` handle its events.
struct Client {
    queue: QueueHandle<Self>,
    registry: RegistryState,
    compositor: CompositorState,
    layer_shell: LayerShell,
    shm: Shm,
    outputs: OutputState,
    seats: Seats,
    surfaces: Vec<Surface>,
}

pub(super) async fn serve(
    mut stage: Stage,
    main_output: Option<String>,
    opened: impl FnOnce(),
) -> Result<(), StartError> {
    let connection = Connection::connect_to_env().map_err(|error| {
        format!("cannot reach a Wayland compositor: {error}; check WAYLAND_DISPLAY")
    })?;
    let (globals, mut queue) = registry_queue_init(&connection)?;
    let mut client = Client::new(&globals, queue.handle())?;
    queue.roundtrip(&mut client)?;
    let socket = UnixStream::from_std(nonblocking(&connection)?)?;
    place_surfaces(&mut client, &stage, main_output.as_deref(), &Changes::default());
    opened();
    loop {
        match turn(&mut client, &mut queue, &socket, &mut stage, main_output.as_deref()).await {
            Ok(true) => {}
            Ok(false) => return Ok(()),
            Err(error) => return Err(format!("lost the Wayland compositor: {error}").into()),
        }
    }
}

/// Acts on all that has happened, then waits for more. Returns false once the display has been stopped.
async fn turn(
    client: &mut Client,
    queue: &mut EventQueue<Client>,
    socket: &UnixStream,
    stage: &mut Stage,
    main_output: Option<&str>,
) -> Result<bool, StartError> {
    queue.dispatch_pending(client)?;
    client.seats.cancel_orphans();
    for (target, input) in std::mem::take(&mut client.seats.inputs) {
        let surface = client
            .surfaces
            .iter_mut()
            .find(|surface| Some(surface.wl_surface()) == target.as_ref());
        stage.input(surface.map(|surface| &mut surface.canvas), input);
    }
    let changes = Changes::default();
    place_surfaces(client, stage, main_output, &changes);
    for surface in &mut client.surfaces {
        surface.draw(&stage.scene, &client.shm, &client.queue)?;
    }
    queue.flush().or_else(unless_would_block)?;
    let Some(reading) = queue.prepare_read() else { return Ok(true) };
    let any_change = poll_fn(|context| {
        let changed = client
            .surfaces
            .iter_mut()
            .filter_map(|it| it.canvas.poll_change(context).is_ready().then_some(()))
            .count();
        if changed > 0 { Poll::Ready(()) } else { Poll::Pending }
    });
    select! {
        outcome = read(socket, reading) => outcome?,
        () = any_change => {}
        () = changes.next() => {}
        goes_on = stage.step() => return Ok(goes_on),
    }
    Ok(true)
}

async fn read(socket: &UnixStream, reading: ReadEventsGuard) -> Result<(), StartError> {
    // The library does not say when it has emptied the socket, which tokio needs to know.
    let peek =
        || recv(socket, &mut [0], RecvFlags::PEEK | RecvFlags::DONTWAIT).map_err(io::Error::from);
    socket.async_io(Interest::READABLE, peek).await?;
    Ok(reading.read().map(drop).or_else(unless_would_block)?)
}

fn unless_would_block(error: WaylandError) -> Result<(), WaylandError> {
    match error {
        WaylandError::Io(error) if error.kind() == io::ErrorKind::WouldBlock => Ok(()),
        error => Err(error),
    }
}

/// Makes the surfaces match the outputs and the window manager's layout.
fn place_surfaces(
    client: &mut Client,
    stage: &Stage,
    main_output: Option<&str>,
    changes: &Changes,
) {
    let mut outputs: Vec<_> =
        client.outputs.outputs().filter_map(|it| Some((client.outputs.info(&it)?, it))).collect();
    outputs.sort_by_key(|(info, _)| {
        (main_output.is_none() || info.name.as_deref() != main_output, info.id)
    });
    if let Some((info, _)) = outputs.first() {
        let mode = info.modes.iter().find(|mode| mode.current).map(|mode| mode.dimensions);
        let unscaled = mode.map(|(width, height)| {
            (width / info.scale_factor.max(1), height / info.scale_factor.max(1))
        });
        if let Some((width, height)) = info.logical_size.or(unscaled) {
            stage.set_screen(
                Size::new(width.unsigned_abs(), height.unsigned_abs()),
                info.scale_factor as f32,
            );
        }
    }
    let layout = changes.read(&stage.scene.manager.layout());
    changes.pick(&stage.scene.broken.subscribe(), |_| ());

    let mut old = std::mem::take(&mut client.surfaces);
    for (position, (info, output)) in outputs.iter().enumerate() {
        // Within one Wayland layer the newest surface is on top, so all above a new one are made anew.
        let mut renewed = Vec::new();
        for window in
            layout.windows.iter().filter(|window| stage.scene.appears(window, position == 0))
        {
            let layer = surface::layer_of(window);
            let is_reusable = |it: &mut Surface| {
                it.shows(&window.params.name, output) && !renewed.contains(&layer)
            };
            let reused = old.extract_if(.., is_reusable).next();
            let mut surface = reused.unwrap_or_else(|| {
                renewed.push(layer);
                Surface::new(client, window, WlOutput::clone(output))
            });
            surface.place(window, layout.screen, info.scale_factor, &client.compositor);
            client.surfaces.push(surface);
        }
    }
    if !old.is_empty() {
        forget_bitmaps();
    }
}

/// The connection's socket again, for tokio to wait on. The library never blocks on it either.
fn nonblocking(connection: &Connection) -> io::Result<std::os::unix::net::UnixStream> {
    let socket = std::os::unix::net::UnixStream::from(connection.as_fd().try_clone_to_owned()?);
    socket.set_nonblocking(true).map(|()| socket)
}
