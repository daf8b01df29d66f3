//! What a widget does when it is used.

use std::sync::Arc;

use futures_util::{FutureExt, future::BoxFuture};
use iced_core::{Point, Rectangle};
use parking_lot::Mutex;
use sysui_core::TaskOutcome;

use crate::{Directions, Drag, Interaction};

/// Work to do when a widget is used. Any future converts into one; if it errs, that is logged.
///
/// It begins on the display's thread, before the next input is handled, so it must not block.
#[derive(Clone)]
pub struct Action(#[doc(hidden)] pub Message);

/// What a widget tells its host.
#[derive(Clone)]
pub enum Message {
    /// It runs once. A view is built anew for each event, and so are its actions.
    Run(Arc<Mutex<Option<BoxFuture<'static, ()>>>>),
    /// A touch has come down on this region.
    Touched(Box<Region>),
}

impl<Work: Future<Output: TaskOutcome> + Send + 'static> From<Work> for Action {
    fn from(work: Work) -> Self {
        let logged = work
            .map(|outcome| outcome.into_result().unwrap_or_else(|error| tracing::info!("{error}")));
        Self(Message::Run(Arc::new(Mutex::new(Some(logged.boxed())))))
    }
}

impl Action {
    /// An action that does nothing.
    pub fn none() -> Self {
        Self(Message::Run(Arc::default()))
    }
}

/// Says what to do about one event of a gesture.
pub type Handler<Event> = Arc<dyn Fn(Event) -> Action + Send + Sync>;

/// A widget under a finger, and the gestures that it takes.
#[derive(Clone, Default)]
pub struct Region {
    /// Where it is.
    pub bounds: Rectangle,
    /// Gets the place of the tap, from 0 to 1 on each axis.
    pub tap: Option<Handler<Point>>,
    /// What a touch that is held does.
    pub long_press: Option<Action>,
    /// The first one with the right direction takes a drag.
    pub drags: Vec<DragTaker>,
    /// Whether the place of a touch on it may spell a secret.
    pub is_secret: bool,
    /// Whether a touch that is held is still a tap, as it is on a slider.
    pub takes_slow_taps: bool,
    /// Whether its handlers take left for right.
    pub is_mirrored: bool,
}

/// Takes the drags that set out in some directions.
#[derive(Clone)]
pub struct DragTaker {
    /// The ways in which they set out.
    pub directions: Directions,
    /// What the lock screen judges them as, if as anything.
    pub interaction: Option<Interaction>,
    /// Gets each step.
    pub handler: Handler<Drag>,
}
