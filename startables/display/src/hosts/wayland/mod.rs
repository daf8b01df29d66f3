//! The host `wayland`: one layer-shell surface per window and output, or while locked one cover per output.

mod activation;
mod back_key;
mod buffers;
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
mod scrim;
mod seat;
mod session_lock;
mod sleep;
mod stacking;
mod surface;
mod toplevels;

use std::{future::poll_fn, io, task::Poll};

use back_key::BackKey;
use gauge::Gauge;
use heads::Heads;
use idle::Idle;
use keyboard::Repeat;
use scaling::Scaling;
use scrim::Scrims;
use seat::Seats;
use session_lock::Locker;
use sleep::Sleeper;
use smithay_client_toolkit::{
    compositor::CompositorState,
    output::OutputState,
    reexports::client::{
        Connection, EventQueue, QueueHandle,
        backend::WaylandError,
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
use tokio::{select, sync::mpsc, time::sleep_until};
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
    scrims: Option<Scrims>,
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

/// Blocks its thread.
pub(super) fn serve(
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
    let sleeper = Sleeper::new()?;
    let mut requests = stage.scene.compositor.requests();
    stage.scene.compositor.gaps.publish(client.gaps());
    client.report_tasks(&stage.scene.compositor);
    client.place_surfaces(&stage, &Changes::default());
    opened();
    let mut turn = || {
        let changes = act(&mut client, &mut queue, &mut stage)?;
        wait(&mut client, &queue, &sleeper, &mut stage, &mut requests, changes)
    };
    while turn().map_err(|error| format!("lost the Wayland compositor: {error}"))? {}
    Ok(())
}

/// Acts on all that has happened. Returns what it has read of the shell's state.
fn act(
    client: &mut Client,
    queue: &mut EventQueue<Client>,
    stage: &mut Stage,
) -> Result<Changes, StartError> {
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
        surface.buffers.drop_spares(&changes);
    }
    client.locker.confirm(&client.surfaces, &changes, &client.queue);
    client.report_screen(&stage.scene.compositor);
    client.back_key.iter_mut().for_each(|key| key.send(&changes));
    queue.flush().or_else(unless_would_block)?;
    Ok(changes)
}

/// Sleeps until there is more to do. Returns false once the display has been stopped.
fn wait(
    client: &mut Client,
    queue: &EventQueue<Client>,
    sleeper: &Sleeper,
    stage: &mut Stage,
    requests: &mut mpsc::UnboundedReceiver<CompositorRequest>,
    changes: Changes,
) -> Result<bool, StartError> {
    let Some(reading) = queue.prepare_read() else { return Ok(true) };
    let repeat_due = client.seats.repeat.as_ref().map(|repeat| repeat.due);
    let any_change = poll_fn(|context| {
        let surfaces = client.surfaces.iter_mut();
        let changed = surfaces.map(|it| it.poll_change(context)).filter(Poll::is_ready).count();
        if changed > 0 { Poll::Ready(()) } else { Poll::Pending }
    });
    let other = async {
        select! {
            Some(()) = async { sleep_until(repeat_due?).await; Some(()) } => Woken::KeyRepeats,
            Some(request) = requests.recv() => Woken::Asked(request),
            () = any_change => Woken::Other,
            () = changes.next() => Woken::Other,
            goes_on = stage.step() => if goes_on { Woken::Other } else { Woken::Stopped },
        }
    };
    let woken = sleeper.until(reading.connection_fd(), other)?;
    let has_events = woken.is_none() || sleep::is_readable(reading.connection_fd())?;
    match woken {
        Some(Woken::Stopped) => return Ok(false),
        Some(Woken::Asked(request)) => client.pass_on(request),
        // The key may have been let go while the shell was busy.
        Some(Woken::KeyRepeats) if !has_events => {
            client.seats.inputs.extend(client.seats.repeat.as_mut().and_then(Repeat::press));
        }
        _ => {}
    }
    if has_events {
        reading.read().map(drop).or_else(unless_would_block)?;
    }
    Ok(true)
}

/// Why the thread has woken, if not for the compositor.
enum Woken {
    KeyRepeats,
    Asked(CompositorRequest),
    Stopped,
    Other,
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

fn unless_would_block(error: WaylandError) -> Result<(), WaylandError> {
    match error {
        WaylandError::Io(error) if error.kind() == io::ErrorKind::WouldBlock => Ok(()),
        error => Err(error),
    }
}
