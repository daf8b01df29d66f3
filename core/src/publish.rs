//! The two habits of state that travels on `watch`: send only what differs, and wait for any change.

use std::future::pending;

use futures_util::{
    FutureExt,
    future::{BoxFuture, select_all},
};
use tokio::sync::watch;

/// Sends on a `watch` channel only when the value differs, so that nobody wakes for nothing.
pub trait Publish<T> {
    /// Replaces the value. Returns whether it differed.
    fn publish(&self, value: T) -> bool;

    /// Edits the value. Returns whether that changed it.
    fn edit(&self, edit: impl FnOnce(&mut T)) -> bool
    where
        T: Clone;
}

impl<T: PartialEq> Publish<T> for watch::Sender<T> {
    fn publish(&self, value: T) -> bool {
        self.send_if_modified(|current| {
            let differs = *current != value;
            *current = value;
            differs
        })
    }

    fn edit(&self, edit: impl FnOnce(&mut T)) -> bool
    where
        T: Clone,
    {
        self.send_if_modified(|current| {
            let before = current.clone();
            edit(current);
            *current != before
        })
    }
}

/// Reads several `watch` channels, then waits for any of them to change.
///
/// ```
/// # use sysui_core::{Changes, Publish};
/// # use tokio::sync::watch;
/// async fn add(a: watch::Receiver<u32>, b: watch::Receiver<u32>, sum: watch::Sender<u32>) {
///     loop {
///         let changes = Changes::default();
///         sum.publish(changes.read(&a) + changes.read(&b));
///         changes.next().await;
///     }
/// }
/// ```
#[derive(Default)]
pub struct Changes {
    waits: parking_lot::Mutex<Vec<BoxFuture<'static, ()>>>,
}

impl Changes {
    /// The channel's current value. [`next`](Self::next) returns once there is a newer one.
    pub fn read<T: Clone + Send + Sync + 'static>(&self, source: &watch::Receiver<T>) -> T {
        self.pick(source, T::clone)
    }

    /// Like [`read`](Self::read), for a part of a value that is costly to clone.
    pub fn pick<T: Send + Sync + 'static, Part>(
        &self,
        source: &watch::Receiver<T>,
        pick: impl FnOnce(&T) -> Part,
    ) -> Part {
        let mut source = source.clone();
        let part = pick(&source.borrow_and_update());
        self.also(async move {
            // A channel whose sender is gone is a constant.
            if source.changed().await.is_err() {
                pending::<()>().await;
            }
        });
        part
    }

    /// Also counts the end of `event`, such as a timer, as a change.
    pub fn also(&self, event: impl Future<Output = ()> + Send + 'static) {
        self.waits.lock().push(event.boxed());
    }

    /// Moves what has been read so far into a new value, for a holder that only has a reference.
    #[doc(hidden)]
    pub fn take(&self) -> Self {
        Self { waits: std::mem::take(&mut *self.waits.lock()).into() }
    }

    /// Waits for the first change to anything that was read.
    pub async fn next(self) {
        let waits = self.waits.into_inner();
        if waits.is_empty() { pending().await } else { drop(select_all(waits).await) }
    }
}
