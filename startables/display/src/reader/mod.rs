//! Screen readers, through AccessKit and AT-SPI. Nothing of either is started until one is there.

mod nodes;
mod presence;

use accesskit::{
    ActionData, ActionHandler, ActionRequest, ActivationHandler, DeactivationHandler, TreeUpdate,
};
use accesskit_unix::Adapter;
use iced_core::Point;
use sysui_toolkit::{
    Action,
    host::{Scope, Tree},
};
use tokio::{sync::mpsc, task::JoinSet};

use crate::{
    Host,
    focus::{Focus, Look},
};

pub(crate) struct Reader {
    events: mpsc::UnboundedReceiver<Event>,
    sender: Sender,
    adapter: Option<Adapter>,
    is_listening: bool,
    /// Holds the task that waits for a reader, which ends when this is dropped.
    _presence: JoinSet<()>,
}

enum Event {
    /// Accessibility has been switched on, for the first time.
    Present,
    Listening(bool),
    Asked(ActionRequest),
}

/// Something that a reader wants done.
pub(crate) struct Request(ActionRequest);

impl Reader {
    pub fn new(host: Host) -> Self {
        let (sender, events) = mpsc::unbounded_channel();
        let sender = Sender(sender);
        let mut presence = JoinSet::new();
        if host != Host::None {
            let sender = sender.clone();
            presence.spawn(async move {
                presence::wait_for_a_reader().await;
                sender.send(Event::Present);
            });
        }
        Self { events, sender, adapter: None, is_listening: false, _presence: presence }
    }

    pub fn is_listening(&self) -> bool {
        self.is_listening
    }

    /// Waits for a request, or with `None` for a reader to come or go.
    pub async fn next(&mut self) -> Option<Request> {
        match self.events.recv().await? {
            Event::Present => {
                let sender = || self.sender.clone();
                self.adapter = Some(Adapter::new(sender(), sender(), sender()));
            }
            Event::Listening(is_listening) => self.is_listening = is_listening,
            Event::Asked(request) => return Some(Request(request)),
        }
        None
    }

    pub fn update(&mut self, look: &Look) {
        if let Some(adapter) = self.adapter.as_mut().filter(|_| self.is_listening) {
            let has_the_keys = look.focused.is_some() || look.tree.focus_scope != Scope::default();
            adapter.update_if_active(|| nodes::update(look));
            adapter.update_window_focus_state(has_the_keys);
        }
    }
}

impl Request {
    /// A node that has gone or is covered by now is not in the tree, and nothing is done.
    pub fn perform(self, tree: &Tree, focus: &mut Focus) -> Vec<Action> {
        use accesskit::Action::{
            Click, Decrement, Focus, Increment, ScrollIntoView, SetValue, ShowContextMenu,
        };
        let ActionRequest { action, target_node, data, .. } = self.0;
        let Some(at) = nodes::ids(tree).position(|id| id == target_node) else { return Vec::new() };
        let node = &tree.nodes[at];
        let action = match (action, &node.control, data) {
            (Focus, ..) if node.takes_focus => return focus.move_to(tree, at),
            (ScrollIntoView, ..) => return node.reveal(),
            (Click, Some(control), _) if control.adjust.is_none() => control.activation(),
            (ShowContextMenu, Some(control), _) => control.region.long_press.clone(),
            (Increment, Some(control), _) => control.adjust.as_ref().map(|adjust| adjust(1)),
            (Decrement, Some(control), _) => control.adjust.as_ref().map(|adjust| adjust(-1)),
            (SetValue, Some(control), Some(ActionData::NumericValue(percent))) => {
                let at = Point::new((percent as f32 / 100.0).clamp(0.0, 1.0), 0.5);
                let is_sound = control.adjust.is_some() && percent.is_finite();
                control.region.tap.as_ref().filter(|_| is_sound).map(|tap| tap(at))
            }
            _ => None,
        };
        Vec::from_iter(action)
    }
}

/// AccessKit calls its handlers on a thread of its own.
#[derive(Clone)]
struct Sender(mpsc::UnboundedSender<Event>);

impl Sender {
    fn send(&self, event: Event) {
        self.0.send(event).ok();
    }
}

impl ActivationHandler for Sender {
    fn request_initial_tree(&mut self) -> Option<TreeUpdate> {
        self.send(Event::Listening(true));
        None
    }
}

impl DeactivationHandler for Sender {
    fn deactivate_accessibility(&mut self) {
        self.send(Event::Listening(false));
    }
}

impl ActionHandler for Sender {
    fn do_action(&mut self, request: ActionRequest) {
        self.send(Event::Asked(request));
    }
}
