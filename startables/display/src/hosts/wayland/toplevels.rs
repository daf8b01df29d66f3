//! The apps' windows, over wlr-foreign-toplevel-management.

use smithay_client_toolkit::reexports::{
    client::{
        Connection, Dispatch, QueueHandle, event_created_child,
        globals::GlobalList,
        protocol::{wl_output::WlOutput, wl_seat::WlSeat},
    },
    protocols_wlr::foreign_toplevel::v1::client::{
        zwlr_foreign_toplevel_handle_v1::{Event, State, ZwlrForeignToplevelHandleV1 as Handle},
        zwlr_foreign_toplevel_manager_v1::{self as manager, ZwlrForeignToplevelManagerV1},
    },
};
use sysui_core::text::shorten;
use sysui_platform::{Task, TaskId, TaskList};

use super::Client;

const LONGEST_TEXT: usize = 256;

pub(super) struct Toplevels {
    /// The one that was used last comes first.
    windows: Vec<Toplevel>,
    opened: TaskId,
    switches: u64,
}

struct Toplevel {
    handle: Handle,
    task: Task,
    outputs: Vec<WlOutput>,
    /// The window whose dialog it is.
    parent: Option<Handle>,
    /// Whether the compositor has told all of it.
    is_described: bool,
    is_activated: bool,
    /// Whether the user has gone elsewhere, such as to an empty workspace.
    is_left: bool,
}

impl Toplevels {
    pub fn bind(globals: &GlobalList, queue: &QueueHandle<Client>) -> Option<Self> {
        globals.bind::<ZwlrForeignToplevelManagerV1, _, _>(queue, 2..=3, ()).ok()?;
        Some(Self { windows: Vec::new(), opened: 0, switches: 0 })
    }

    pub fn list(&mut self, main: Option<&WlOutput>) -> TaskList {
        // A new window goes first, but the compositor may have left the focus where it was.
        if let Some(activated) = self.windows.iter().position(|window| window.is_activated) {
            self.windows[..=activated].rotate_right(1);
        }
        let task = |window: &Toplevel| Task {
            is_fullscreen: self.owner_of(window).fills(main) && !window.is_left,
            ..window.task.clone()
        };
        let tasks = self.windows.iter().filter(|window| window.is_described).map(task).collect();
        TaskList { tasks, switches: self.switches }
    }

    pub fn is_any_shown(&self) -> bool {
        self.windows.iter().any(|window| !window.task.is_minimized)
    }

    pub fn is_any_fullscreen(&self, output: &WlOutput) -> bool {
        self.windows.iter().any(|window| window.fills(Some(output)))
    }

    pub fn activate(&self, id: TaskId, seat: &WlSeat) {
        self.find(id).inspect(|window| window.handle.activate(seat));
    }

    pub fn close(&self, id: TaskId) {
        self.find(id).inspect(|window| window.handle.close());
    }

    pub fn set_fullscreen(&self, id: TaskId, wanted: bool) {
        let Some(window) = self.find(id) else { return };
        let handle = &self.owner_of(window).handle;
        if wanted { handle.set_fullscreen(None) } else { handle.unset_fullscreen() }
    }

    fn find(&self, id: TaskId) -> Option<&Toplevel> {
        self.windows.iter().find(|window| window.task.id == id)
    }

    /// A dialog counts as fullscreen while its parent is.
    fn owner_of<'a>(&'a self, window: &'a Toplevel) -> &'a Toplevel {
        let parent =
            self.windows.iter().find(|other| Some(&other.handle) == window.parent.as_ref());
        parent.filter(|_| !window.task.is_fullscreen).unwrap_or(window)
    }

    fn update(&mut self, handle: &Handle, event: Event, shell_has_keys: bool) {
        let Some(at) = self.windows.iter().position(|window| window.handle == *handle) else {
            return;
        };
        let window = &mut self.windows[at];
        let mut comes_to_front = false;
        match event {
            Event::Title { title } => window.task.title = shorten(&title, LONGEST_TEXT).into(),
            Event::AppId { app_id } => window.task.app_id = shorten(&app_id, LONGEST_TEXT).into(),
            Event::OutputEnter { output } => window.outputs.push(output),
            Event::OutputLeave { output } => window.outputs.retain(|other| *other != output),
            Event::Parent { parent } => window.parent = parent,
            Event::State { state } => {
                let was_activated = window.is_activated;
                window.set_state(&state, shell_has_keys);
                comes_to_front = window.is_activated && !was_activated && at > 0;
            }
            Event::Done => comes_to_front = !std::mem::replace(&mut window.is_described, true),
            Event::Closed => self.windows.remove(at).handle.destroy(),
            _ => {}
        }
        if comes_to_front {
            self.windows[..=at].rotate_right(1);
            self.switches += 1;
        }
    }
}

impl Toplevel {
    fn set_state(&mut self, states: &[u8], shell_has_keys: bool) {
        let has = |state: State| states.as_chunks().0.contains(&u32::from(state).to_ne_bytes());
        let was_activated = std::mem::replace(&mut self.is_activated, has(State::Activated));
        // Sway also deactivates a window for the shade, which is not to leave it.
        self.is_left = !self.is_activated && (self.is_left || was_activated && !shell_has_keys);
        self.task.is_fullscreen = has(State::Fullscreen);
        self.task.is_minimized = has(State::Minimized);
    }

    fn fills(&self, output: Option<&WlOutput>) -> bool {
        // Under a lock, a compositor may say that it is on no output.
        let is_there =
            self.outputs.is_empty() || self.outputs.iter().any(|own| Some(own) == output);
        self.task.is_fullscreen && is_there
    }
}

impl Dispatch<ZwlrForeignToplevelManagerV1, ()> for Client {
    fn event(
        client: &mut Self,
        _: &ZwlrForeignToplevelManagerV1,
        event: manager::Event,
        (): &(),
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        if let (manager::Event::Toplevel { toplevel }, Some(all)) = (event, &mut client.toplevels) {
            all.opened += 1;
            all.windows.push(Toplevel {
                handle: toplevel,
                task: Task { id: all.opened, ..Task::default() },
                outputs: Vec::new(),
                parent: None,
                is_described: false,
                is_activated: false,
                is_left: false,
            });
        }
    }

    event_created_child!(Client, ZwlrForeignToplevelManagerV1, [
        manager::EVT_TOPLEVEL_OPCODE => (Handle, ()),
    ]);
}

impl Dispatch<Handle, ()> for Client {
    fn event(
        client: &mut Self,
        handle: &Handle,
        event: Event,
        (): &(),
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        let shell_has_keys = client.wants_keys();
        if let Some(toplevels) = &mut client.toplevels {
            toplevels.update(handle, event, shell_has_keys);
        }
    }
}
