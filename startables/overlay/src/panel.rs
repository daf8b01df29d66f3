//! A panel that slides in from an edge: dragged, flung, or left to settle.

use sysui_core::{Changes, Publish};
use tokio::{
    sync::watch,
    time::{Instant, sleep_until},
};

use crate::fling::Fling;

/// In pixels a second. A slower release settles by position.
const FLING_SPEED: f32 = 200.0;
/// A closing fling that strays further than this to the side is not one.
const LONGEST_STRAY: f32 = 75.0;

/// The edge of the screen that a [`Panel`] comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum PanelEdge {
    /// It is pulled down.
    Top,
    /// It is pulled up.
    Bottom,
}

/// The motion of a sliding panel. Clones share it.
///
/// Its position is a function of tokio's clock, so it needs no task. A mediator shows its view while
/// [`is_visible`](Self::is_visible), and the view draws it as far in as [`openness`](Self::openness).
#[derive(Clone)]
pub struct Panel {
    edge: PanelEdge,
    settle: f32,
    state: watch::Sender<State>,
    /// The state without what a finger changes, so that a drag does not wake the mediators at each move.
    coarse: watch::Sender<State>,
}

#[derive(Clone, Copy, PartialEq)]
struct State {
    height: f32,
    /// Whether it is open, or on its way there.
    expanded: bool,
    motion: Motion,
}

#[derive(Clone, Copy, PartialEq)]
enum Motion {
    Resting,
    Dragged { from: f32, inwards: f32 },
    Flying { from: f32, since: Instant, fling: Fling },
}

impl Panel {
    /// A closed panel. Released slowly, it opens if more than half of it is in.
    pub fn new(edge: PanelEdge) -> Self {
        let state = State { height: 600.0, expanded: false, motion: Motion::Resting };
        let coarse = watch::Sender::new(state);
        Self { edge, settle: 0.5, state: watch::Sender::new(state), coarse }
    }

    /// Sets how much of it, from 0 to 1, must be in for a slow release to open it.
    pub fn settling_at(self, settle: f32) -> Self {
        Self { settle, ..self }
    }

    /// Says how far it travels, in pixels. The view knows this.
    pub fn set_height(&self, height: f32) {
        self.edit(|state| state.height = height.max(1.0));
    }

    /// Slides it open or shut, from wherever it is.
    pub fn set_expanded(&self, expanded: bool) {
        self.edit(|state| {
            if state.expanded != expanded || matches!(state.motion, Motion::Dragged { .. }) {
                state.fly(expanded, 0.0);
            }
        });
    }

    /// Opens or shuts it at once.
    pub fn jump(&self, expanded: bool) {
        self.edit(|state| (state.expanded, state.motion) = (expanded, Motion::Resting));
    }

    /// Follows a finger that has moved `travel` pixels down the screen since the drag began.
    pub fn drag(&self, travel: f32) {
        self.edit(|state| {
            let from = if let Motion::Dragged { from, .. } = state.motion {
                from
            } else {
                state.openness()
            };
            state.motion = Motion::Dragged { from, inwards: self.inwards(travel) };
        });
    }

    /// Ends a drag at `velocity` pixels a second down the screen, `stray` pixels to the side of its start.
    pub fn release(&self, velocity: f32, stray: f32) {
        self.edit(|state| {
            let Motion::Dragged { .. } = state.motion else { return };
            match self.inwards(velocity) {
                speed if speed > FLING_SPEED => state.fly(true, speed),
                speed if speed < -FLING_SPEED && stray.abs() <= LONGEST_STRAY => {
                    state.fly(false, -speed)
                }
                _ => state.fly(state.openness() >= self.settle, 0.0),
            }
        });
    }

    /// Ends a drag that is not to count: the panel goes back to where it was.
    pub fn cancel(&self) {
        self.set_expanded(self.is_expanded());
    }

    /// Whether it is open or on its way there.
    pub fn is_expanded(&self) -> bool {
        self.state.borrow().expanded
    }

    /// Whether any of it may show. That turns false only when a closing animation has ended.
    pub fn is_visible(&self, changes: &Changes) -> bool {
        let state = changes.read(&self.coarse.subscribe());
        let arrival = state.arrival();
        arrival.into_iter().for_each(|arrival| changes.also(sleep_until(arrival)));
        state.expanded || arrival.is_some() || matches!(state.motion, Motion::Dragged { .. })
    }

    /// How much of it is in now, from 0 to 1, and whether that is changing by itself.
    pub fn openness(&self, changes: &Changes) -> (f32, bool) {
        let state = changes.read(&self.state.subscribe());
        (state.openness(), state.arrival().is_some())
    }

    /// Returns once no animation is running.
    pub async fn arrived(&self) {
        while let Some(arrival) = { self.state.borrow().arrival() } {
            sleep_until(arrival).await;
        }
    }

    fn edit(&self, edit: impl FnOnce(&mut State)) {
        self.state.edit(|state| {
            edit(state);
            let motion = match state.motion {
                Motion::Dragged { .. } => Motion::Dragged { from: 0.0, inwards: 0.0 },
                other => other,
            };
            self.coarse.publish(State { motion, ..*state });
        });
    }

    fn inwards(&self, downwards: f32) -> f32 {
        let downwards = if downwards.is_finite() { downwards } else { 0.0 };
        if self.edge == PanelEdge::Top { downwards } else { -downwards }
    }
}

impl State {
    fn target(&self) -> f32 {
        f32::from(u8::from(self.expanded))
    }

    fn openness(&self) -> f32 {
        match self.motion {
            Motion::Resting => self.target(),
            Motion::Dragged { from, inwards } => (from + inwards / self.height).clamp(0.0, 1.0),
            Motion::Flying { from, since, fling } => {
                from + (self.target() - from) * fling.progress(since.elapsed())
            }
        }
    }

    fn arrival(&self) -> Option<Instant> {
        let Motion::Flying { since, fling, .. } = self.motion else { return None };
        Some(since + fling.duration).filter(|arrival| *arrival > Instant::now())
    }

    fn fly(&mut self, expanded: bool, speed: f32) {
        let from = self.openness();
        self.expanded = expanded;
        let fling = Fling::new((self.target() - from).abs() * self.height, speed);
        self.motion = Motion::Flying { from, since: Instant::now(), fling };
    }
}
