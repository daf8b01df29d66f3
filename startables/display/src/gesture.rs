//! Turns one finger's movements into a tap, a long press or a drag.
//!
//! The handlers are taken when the finger comes down, so a gesture outlives the view that it began on.

use std::{collections::VecDeque, time::Duration};

use iced_core::{Point, Rectangle, Vector};
use sysui_toolkit::{
    Action, Directions, Drag, DragPhase,
    host::{DragTaker, Message, Region},
};
use tokio::time::Instant;

use crate::{input::Contact, pocket::PocketGuard};

const SLOP: f32 = 8.0;
const LONG_PRESS: Duration = Duration::from_millis(500);
const VELOCITY_WINDOW: Duration = Duration::from_millis(100);

pub(crate) struct Gesture {
    /// The innermost first. Each kind of gesture goes to the first that takes it.
    regions: Vec<Region>,
    down: Contact,
    recent: VecDeque<Contact>,
    state: State,
}

enum State {
    Pressing,
    Dragging(Region, DragTaker),
    /// It has moved too far for a tap, and no widget has taken the drag yet.
    Straying,
    Spent,
}

impl Gesture {
    /// A gesture on the regions that answered the touch, if any did.
    pub fn begin(answers: &[Action], down: Contact) -> Option<Self> {
        let region = |Action(message): &Action| {
            if let Message::Touched(region) = message { Some(Region::clone(region)) } else { None }
        };
        let regions: Vec<_> = answers.iter().filter_map(region).collect();
        (!regions.is_empty()).then(|| Self {
            regions,
            down,
            recent: [down].into(),
            state: State::Pressing,
        })
    }

    /// The bounds of the widget that should look pressed.
    pub fn pressed(&self) -> Option<Rectangle> {
        self.tappable()
            .filter(|_| matches!(self.state, State::Pressing))
            .map(|region| region.bounds)
    }

    pub fn is_secret(&self) -> bool {
        self.regions.iter().any(|region| region.is_secret)
    }

    pub fn is_dragging(&self) -> bool {
        matches!(self.state, State::Dragging(..))
    }

    pub fn long_press_due(&self) -> Option<Instant> {
        let is_possible = matches!(self.state, State::Pressing)
            && self.regions.iter().any(|it| it.long_press.is_some());
        is_possible.then_some(self.down.time + LONG_PRESS)
    }

    pub fn time_is(&mut self, now: Instant, guard: PocketGuard<'_>) -> Option<Action> {
        self.long_press_due().filter(|due| *due <= now)?;
        self.state = State::Spent;
        self.regions
            .iter()
            .find_map(|region| region.long_press.clone())
            .filter(|_| guard.allows_long_press())
    }

    pub fn moved(
        &mut self,
        contact: Contact,
        may_drag: bool,
        guard: PocketGuard<'_>,
    ) -> Option<Action> {
        self.record(contact);
        let Vector { x, y } = contact.position - self.down.position;
        if matches!(self.state, State::Pressing | State::Straying) && x.hypot(y) > SLOP {
            let dragging = self.regions.iter().filter(|_| may_drag).find_map(|region| {
                let direction = direction(as_seen(Vector::new(x, y), region));
                let takes = |taker: &&DragTaker| {
                    taker.directions.contains(direction) && guard.lets_drag_begin(taker.interaction)
                };
                Some(State::Dragging(region.clone(), region.drags.iter().find(takes)?.clone()))
            });
            self.state = dragging.unwrap_or(State::Straying);
        }
        self.drag(DragPhase::Move)
    }

    pub fn lifted(mut self, contact: Contact, guard: PocketGuard<'_>) -> Option<Action> {
        self.record(contact);
        match &self.state {
            State::Pressing => {
                let was_held = contact.time - self.down.time >= LONG_PRESS;
                let region = self.tappable().filter(|region| region.takes_slow_taps || !was_held);
                let region = region.filter(|_| guard.allows_tap())?;
                region.tap.as_ref().map(|tap| tap(fraction(contact.position, region)))
            }
            State::Dragging(_, taker) if guard.lets_drag_end(taker.interaction) => {
                self.drag(DragPhase::End)
            }
            _ => self.cancelled(),
        }
    }

    pub fn cancelled(self) -> Option<Action> {
        self.drag(DragPhase::Cancel)
    }

    fn tappable(&self) -> Option<&Region> {
        self.regions.iter().find(|region| region.tap.is_some())
    }

    fn record(&mut self, contact: Contact) {
        self.recent.retain(|older| contact.time.duration_since(older.time) <= VELOCITY_WINDOW);
        self.recent.push_back(contact);
    }

    fn drag(&self, phase: DragPhase) -> Option<Action> {
        let State::Dragging(region, DragTaker { handler, .. }) = &self.state else { return None };
        let (first, last) = (self.recent.front()?, self.recent.back()?);
        let seconds = last.time.duration_since(first.time).as_secs_f32().max(0.004);
        let travel = as_seen(last.position - self.down.position, region);
        let velocity = as_seen(last.position - first.position, region) * seconds.recip();
        Some(handler(Drag::new(phase, travel, velocity, fraction(last.position, region))))
    }
}

fn direction(Vector { x, y }: Vector) -> Directions {
    match (x.abs() > y.abs(), x > 0.0, y > 0.0) {
        (true, true, _) => Directions::RIGHT,
        (true, false, _) => Directions::LEFT,
        (false, _, true) => Directions::DOWN,
        (false, _, false) => Directions::UP,
    }
}

/// A movement on the screen, as the region's handlers take it.
fn as_seen(movement: Vector, region: &Region) -> Vector {
    if region.is_mirrored { Vector::new(-movement.x, movement.y) } else { movement }
}

fn fraction(position: Point, region: &Region) -> Point {
    let bounds = region.bounds;
    let from_middle = as_seen(position - bounds.center(), region);
    let along = |distance: f32, length: f32| (0.5 + distance / length.max(1.0)).clamp(0.0, 1.0);
    Point::new(along(from_middle.x, bounds.width), along(from_middle.y, bounds.height))
}
