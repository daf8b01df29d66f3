//! What a widget does when it is used.

use std::sync::Arc;

use futures_util::{FutureExt, future::BoxFuture};
use parking_lot::Mutex;
use sysui_core::TaskOutcome;

use crate::gesture::Region;

/// Work to do when a widget is used. Any future converts into one; if it errs, that is logged.
///
/// It begins on the display's thread, before the next input is handled, so it must not block.
#[derive(Clone)]
pub struct Action(pub(crate) Message);

#[derive(Clone)]
pub(crate) enum Message {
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
