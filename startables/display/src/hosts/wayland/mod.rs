//! The host `wayland`: one layer-shell surface per window and output, or while locked one cover per output.

mod client;
mod keyboard;
mod keymap;
mod layer;
mod lock_marker;
mod placing;
mod scaling;
mod seat;
mod session_lock;
mod surface;

use std::{future::poll_fn, io, os::fd::AsFd, task::Poll};

use keyboard::Repeat;
use rustix::net::{RecvFlags, recv};
use scaling::Scaling;
use seat::Seats;
use session_lock::Locker;
use smithay_client_toolkit::{
    compositor::CompositorState,
    output::OutputState,
    reexports::client::{
        Connection, EventQueue, QueueHandle,
        backend::{ReadEventsGuard, WaylandError},
        globals::registry_queue_init,
        protocol::wl_surface::WlSurface,
    },
    registry::RegistryState,
    shell::wlr_layer::LayerShell,
    shm::Shm,
};
use surface::Surface;
use sysui_core::{Changes, StartError};
use tokio::{io::Interest, net::UnixStream, select, time::sleep_until};

use crate::{canvas::Canvas, input::Input, scene::Subject, stage::Stage};

/// The connection's state. `client`, `seat` and `session_lock` handle its events.
struct Client {
    queue: QueueHandle<Self>,
    registry: RegistryState,
    compositor: CompositorState,
    layer_shell: LayerShell,
    shm: Shm,
    /// `None` where the compositor has only whole scales.
    scaling: Option<Scaling>,
    outputs: OutputState,
    seats: Seats,
    locker: Locker,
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
    let locker = Locker::new(&connection, &globals, &queue.handle(), stage.scene.cover.clone());
    let mut client = Client::new(&globals, queue.handle(), locker)?;
    queue.roundtrip(&mut client)?;
    let socket = UnixStream::from_std(nonblocking(&connection)?)?;
    client.place_surfaces(&stage, main_output.as_deref(), &Changes::default());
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
        stage.input(canvas_for(&mut client.surfaces, target.as_ref(), input), input);
    }
    let changes = Changes::default();
    client.place_surfaces(stage, main_output, &changes);
    for surface in &mut client.surfaces {
        surface.draw(&stage.scene, &client.shm, &client.queue)?;
    }
    client.locker.confirm(&client.surfaces, &changes, &client.queue);
    queue.flush().or_else(unless_would_block)?;
    let Some(reading) = queue.prepare_read() else { return Ok(true) };
    let repeat_due = client.seats.repeat.as_ref().map(|repeat| repeat.due);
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
        Some(()) = async { sleep_until(repeat_due?).await; Some(()) } => {
            // The key may have been let go while the shell was busy.
            if peek(socket).is_err() {
                client.seats.inputs.extend(client.seats.repeat.as_mut().and_then(Repeat::press));
            }
        }
        () = any_change => {}
        () = changes.next() => {}
        goes_on = stage.step() => return Ok(goes_on),
    }
    Ok(true)
}

/// Whichever output's cover has the keyboard, the keys are for the one with the PIN pad.
fn canvas_for<'a>(
    surfaces: &'a mut [Surface],
    target: Option<&WlSurface>,
    input: Input,
) -> Option<&'a mut Canvas> {
    let is_main_cover =
        |surface: &Surface| *surface.canvas.subject() == Subject::Cover { is_main: true };
    let main_cover =
        surfaces.iter().position(is_main_cover).filter(|_| matches!(input, Input::Key(_)));
    let at = main_cover
        .or_else(|| surfaces.iter().position(|surface| Some(surface.wl_surface()) == target))?;
    Some(&mut surfaces[at].canvas)
}

async fn read(socket: &UnixStream, reading: ReadEventsGuard) -> Result<(), StartError> {
    // The library does not say when it has emptied the socket, which tokio needs to know.
    socket.async_io(Interest::READABLE, || peek(socket)).await?;
    Ok(reading.read().map(drop).or_else(unless_would_block)?)
}

/// Errs if there is nothing to read.
fn peek(socket: &UnixStream) -> io::Result<()> {
    Ok(recv(socket, &mut [0], RecvFlags::PEEK | RecvFlags::DONTWAIT).map(drop)?)
}

fn unless_would_block(error: WaylandError) -> Result<(), WaylandError> {
    match error {
        WaylandError::Io(error) if error.kind() == io::ErrorKind::WouldBlock => Ok(()),
        error => Err(error),
    }
}

/// The connection's socket again, for tokio to wait on. The library never blocks on it either.
fn nonblocking(connection: &Connection) -> io::Result<std::os::unix::net::UnixStream> {
    let socket = std::os::unix::net::UnixStream::from(connection.as_fd().try_clone_to_owned()?);
    socket.set_nonblocking(true).map(|()| socket)
}
