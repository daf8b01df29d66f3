//! What the display's thread does on every host: routes input, runs actions and answers commands.

use std::{
    collections::HashMap,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{Arc, mpsc as blocking},
};

use futures_util::FutureExt;
use iced_core::{
    Event, Size,
    mouse::{self, Button, ScrollDelta},
};
use sysui_core::Publish;
use sysui_falsing::{FalsingManager, TouchPhase, TouchSample};
use sysui_toolkit::{
    Action, Key,
    host::{Message, Problem},
};
use tokio::{
    select,
    sync::mpsc,
    task::JoinSet,
    time::{Instant, sleep_until},
};
use tracing::instrument::WithSubscriber;

use crate::{
    canvas::Canvas,
    focus::Look,
    gesture::Gesture,
    input::{Contact, Input, Pointer},
    inspector::Inspector,
    pocket::PocketGuard,
    scene::{Scene, Subject},
};

const MOST_FINGERS: usize = 16;

pub(crate) enum Request {
    /// Answered once the input has been handled.
    Input(Input, blocking::Sender<()>),
    /// Whether an animation or an action is still running.
    IsBusy(blocking::Sender<bool>),
    /// The size, and premultiplied BGRA pixels.
    Screenshot(blocking::Sender<(Size<u32>, Vec<u8>)>),
    Look(blocking::Sender<Look>),
    Check(blocking::Sender<Vec<Problem>>),
}

pub(crate) struct Stage {
    pub scene: Scene,
    falsing: Arc<dyn FalsingManager>,
    requests: mpsc::Receiver<Request>,
    /// The whole screen, for typed input and screenshots.
    screen: Canvas,
    inspector: Inspector,
    /// A pointer that is down and has no gesture is held by one of iced's own widgets, if by anything.
    pointers: HashMap<Pointer, Option<Gesture>>,
    actions: JoinSet<()>,
}

impl Stage {
    pub fn new(
        scene: Scene,
        falsing: Arc<dyn FalsingManager>,
        requests: mpsc::Receiver<Request>,
    ) -> Self {
        Self {
            inspector: Inspector::new(scene.clone()),
            scene,
            falsing,
            requests,
            screen: Canvas::new(Subject::Screen),
            pointers: HashMap::new(),
            actions: JoinSet::new(),
        }
    }

    /// Does one piece of work of its own. Returns false once the display has been stopped.
    pub async fn step(&mut self) -> bool {
        let long_press = self.pointers.values().flatten().filter_map(Gesture::long_press_due).min();
        select! {
            // The end comes first: a timer must not be polled once its runtime has gone.
            biased;
            request = self.requests.recv() => return request.map(|request| self.answer(request)).is_some(),
            Some(due) = async { sleep_until(long_press?).await; long_press } => self.time_is(due),
            actions = self.inspector.next() => self.perform_all(actions),
            Some(_) = self.actions.join_next() => {}
        }
        true
    }

    /// Tells the shell the main screen's size, and lays the windows out for it.
    pub fn set_screen(&self, size: Size<u32>, scale: f32) {
        let screen = (size.width, size.height, scale);
        let mut differs = false;
        self.scene.lifecycle.update_configuration(|known| {
            differs = (known.width, known.height, known.scale) != screen;
            (known.width, known.height, known.scale) = screen;
        });
        if differs {
            self.scene.manager.relayout();
        }
    }

    /// Handles input that began on `canvas`. Without one, only a gesture under way can go on.
    pub fn input(&mut self, canvas: Option<&mut Canvas>, input: Input) {
        let scene = self.scene.clone();
        let feed = |events: &[Event], at| {
            canvas.map(|canvas| canvas.feed(&scene, events, at)).unwrap_or_default()
        };
        // A handler is a view's code, so it may panic. The hook has reported that.
        let handle = AssertUnwindSafe(|| {
            let actions = match input {
                Input::Contact(contact) => {
                    self.contact(contact, |events| feed(events, Some(contact.position)))
                }
                Input::Wheel(at, distance) => {
                    let delta = ScrollDelta::Pixels { x: 0.0, y: -distance };
                    feed(&[Event::Mouse(mouse::Event::WheelScrolled { delta })], Some(at))
                }
                Input::Key(key) => self.key(key, || feed(&[Event::Keyboard(key.to_iced())], None)),
                Input::Turn(step) => {
                    self.falsing.on_other_input();
                    self.inspector.turn(step)
                }
            };
            self.perform_all(actions);
        });
        catch_unwind(handle).ok();
        // Only now, or a dimmed screen could wake in time to let the touch through.
        self.scene.compositor.input.send_replace(());
        self.show_press();
        self.follow_focus();
    }

    /// While the focus shows, it has the first choice of the keys. Otherwise the view has.
    fn key(&mut self, key: Key, offer_to_view: impl FnOnce() -> Vec<Action>) -> Vec<Action> {
        self.falsing.on_other_input();
        if self.inspector.is_focus_shown()
            && let Some(actions) = self.inspector.key(key)
        {
            return actions;
        }
        let actions = offer_to_view();
        if actions.is_empty() {
            return self.inspector.key(key).unwrap_or_default();
        }
        if matches!(key, Key::Character(_)) {
            self.inspector.typed();
        }
        actions
    }

    fn follow_focus(&mut self) {
        let actions = self.inspector.refresh();
        self.perform_all(actions);
    }

    fn contact(
        &mut self,
        contact: Contact,
        feed: impl FnOnce(&[Event]) -> Vec<Action>,
    ) -> Vec<Action> {
        let Contact { pointer, phase, position, time } = contact;
        let is_down = self.pointers.contains_key(&pointer);
        if !is_down && (phase != TouchPhase::Down || self.pointers.len() >= MOST_FINGERS) {
            return Vec::new();
        }
        self.time_is(time);
        match pointer {
            Pointer::Finger(id) => {
                self.falsing.on_touch(&TouchSample::new(id, phase, position.x, position.y, time))
            }
            Pointer::Mouse => self.falsing.on_other_input(),
        }
        let falsing = self.falsing.clone();
        let guard = PocketGuard::new(&*falsing, pointer);
        let moved = Event::Mouse(mouse::Event::CursorMoved { position });
        let held = self.pointers.remove(&pointer).flatten();
        match (phase, held) {
            (TouchPhase::Down, lost) => {
                self.inspector.touched();
                let pressed = Event::Mouse(mouse::Event::ButtonPressed(Button::Left));
                let answers = feed(&[moved, pressed]);
                let gesture = Gesture::begin(&answers, contact);
                if gesture.as_ref().is_some_and(Gesture::is_secret) {
                    falsing.avoid_gesture();
                }
                self.pointers.insert(pointer, gesture);
                let meant = answers.into_iter().filter(|_| !guard.is_covered());
                lost.and_then(Gesture::cancelled).into_iter().chain(meant).collect()
            }
            (TouchPhase::Move, Some(mut gesture)) => {
                let may_drag = !self.pointers.values().flatten().any(Gesture::is_dragging);
                let action = gesture.moved(contact, may_drag, guard);
                self.pointers.insert(pointer, Some(gesture));
                Vec::from_iter(action)
            }
            (TouchPhase::Move, None) => {
                self.pointers.insert(pointer, None);
                feed(&[moved]).into_iter().filter(|_| !guard.is_covered()).collect()
            }
            (TouchPhase::Up, Some(gesture)) => Vec::from_iter(gesture.lifted(contact, guard)),
            (_, Some(gesture)) => Vec::from_iter(gesture.cancelled()),
            (_, None) => {
                let actions = feed(&[Event::Mouse(mouse::Event::ButtonReleased(Button::Left))]);
                if actions.is_empty() || guard.allows_release() { actions } else { Vec::new() }
            }
        }
    }

    fn time_is(&mut self, now: Instant) {
        // A finger that was down when the device locked still holds a widget from before.
        if self.scene.lock.has_changed().unwrap_or(false)
            && self.scene.lock.borrow_and_update().locked
        {
            let cancelled: Vec<_> =
                self.pointers.values_mut().filter_map(|held| held.take()?.cancelled()).collect();
            self.perform_all(cancelled);
        }
        let long_press = |(pointer, held): (&Pointer, &mut Option<Gesture>)| {
            held.as_mut()?.time_is(now, PocketGuard::new(&*self.falsing, *pointer))
        };
        let due: Vec<_> = self.pointers.iter_mut().filter_map(long_press).collect();
        self.perform_all(due);
        self.show_press();
    }

    fn show_press(&self) {
        self.scene.pressed.publish(self.pointers.values().flatten().find_map(Gesture::pressed));
    }

    fn perform_all(&mut self, actions: Vec<Action>) {
        actions.into_iter().for_each(|action| self.perform(action));
    }

    /// Its first step runs here, so that actions begin in the order of the input.
    fn perform(&mut self, Action(message): Action) {
        let Message::Run(work) = message else { return };
        let Some(work) = work.lock().take() else { return };
        let mut work = AssertUnwindSafe(work).catch_unwind().map(drop);
        if (&mut work).now_or_never().is_none() {
            self.actions.spawn(self.scene.lifecycle.track(work.with_current_subscriber()));
        }
    }

    /// Whoever asked may have stopped waiting, so no answer needs to arrive.
    fn answer(&mut self, request: Request) {
        let mut screen = std::mem::replace(&mut self.screen, Canvas::new(Subject::Screen));
        screen.fill_screen(&self.scene);
        match request {
            Request::Input(input, done) => {
                self.input(Some(&mut screen), input);
                done.send(()).ok();
            }
            Request::Look(answer) => _ = answer.send(self.inspector.look()),
            Request::Check(answer) => _ = answer.send(self.inspector.check()),
            Request::IsBusy(answer) => {
                self.follow_focus();
                while self.actions.try_join_next().is_some() {}
                answer.send(screen.record(&self.scene) || !self.actions.is_empty()).ok();
            }
            Request::Screenshot(answer) => {
                answer.send((screen.pixel_size(), screen.picture(&self.scene))).ok();
            }
        }
        self.screen = screen;
    }
}
