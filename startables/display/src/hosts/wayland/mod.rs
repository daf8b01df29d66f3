//! The host `wayland`: one layer-shell surface per window and output, or while locked one cover per output.

mod activation;
mod back_key;
mod client;
mod gauge;
mod heads;
mod idle;
mod keyboard;
mod keymap;
mod layer;
mod link;
mod lock_marker;
mod placing;
mod scaling;
mod seat;
mod session_lock;
mod stacking;
mod surface;
mod toplevels;

use std::{future::poll_fn, io, os::fd::AsFd, task::Poll};

use back_key::BackKey;
use gauge::Gauge;
use heads::Heads;
use idle::Idle;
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
        protocol::{wl_display::WlDisplay, wl_surface::WlSurface},
    },
    reexports::protocols::xdg::activation::v1::client::xdg_activation_v1::XdgActivationV1,
    registry::RegistryState,
    shell::wlr_layer::LayerShell,
    shm::Shm,
};
use surface::Surface;
use sysui_core::{Changes, Publish, StartError};
use sysui_platform::CompositorRequest;
use tokio::{io::Interest, net::UnixStream, select, sync::mpsc, time::sleep_until};
use toplevels::Toplevels;

use crate::{canvas::Canvas, input::Input, scene::Subject, stage::Stage};

/// The connection's state. The other files here handle its events. An `Option` is `None` where the
/// compositor lacks the protocol.
struct Client {
    queue: QueueHandle<Self>,
    display: WlDisplay,
    registry: RegistryState,
    compositor: CompositorState,
    layer_shell: LayerShell,
    shm: Shm,
    scaling: Option<Scaling>,
    toplevels: Option<Toplevels>,
    activation: Option<XdgActivationV1>,
    back_key: Option<BackKey>,
    heads: Option<Heads>,
    idle: Idle,
    outputs: OutputState,
    /// The name that the config gives.
    main_output: Option<String>,
    seats: Seats,
    locker: Locker,
    surfaces: Vec<Surface>,
    gauge: Option<Gauge>,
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
    let mut client = Client::new(&connection, &globals, queue.handle(), locker, main_output)?;
    queue.roundtrip(&mut client)?;
    let socket = UnixStream::from_std(nonblocking(&connection)?)?;
    let mut requests = stage.scene.compositor.requests();
    stage.scene.compositor.gaps.publish(client.gaps());
    client.report_tasks(&stage.scene.compositor);
    client.place_surfaces(&stage, &Changes::default());
    opened();
    loop {
        match turn(&mut client, &mut queue, &socket, &mut stage, &mut requests).await {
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
    requests: &mut mpsc::UnboundedReceiver<CompositorRequest>,
) -> Result<bool, StartError> {
    queue.dispatch_pending(client)?;
    client.report_tasks(&stage.scene.compositor);
    client.seats.cancel_orphans();
    for (target, input) in std::mem::take(&mut client.seats.inputs) {
        stage.input(canvas_for(&mut client.surfaces, target.as_ref(), input), input);
    }
    let changes = Changes::default();
    client.place_surfaces(stage, &changes);
    client.follow_rest(&stage.scene.compositor, &changes);
    client.follow_power(&stage.scene.compositor, &changes);
    for surface in &mut client.surfaces {
        // A surface takes no touch until it has had one frame.
        if !client.idle.are_outputs_off() || !surface.has_been_drawn() {
            surface.draw(&stage.scene, &client.shm, &client.queue)?;
        }
        surface.drop_spare_buffers(&changes);
    }
    client.locker.confirm(&client.surfaces, &changes, &client.queue);
    client.report_screen(&stage.scene.compositor);
    client.back_key.iter_mut().for_each(|key| key.send(&changes));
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
        Some(request) = requests.recv() => client.pass_on(request),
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
