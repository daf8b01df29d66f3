//! The tasks that belong to one start of one startable.

use std::{error::Error, panic::AssertUnwindSafe, sync::Arc};

use futures_util::{FutureExt, future::BoxFuture};
use parking_lot::Mutex;
use tokio::{
    runtime::Handle,
    sync::{mpsc, watch},
    task::JoinSet,
};
use tracing::{Instrument, Span, instrument::WithSubscriber};

use super::{activity::Activity, status::Record};
use crate::{
    Changes,
    text::{panic_message, with_program_name},
};

/// Why a startable or one of its tasks failed. `?` and `"text".into()` both make one.
pub type StartError = Box<dyn Error + Send + Sync>;

/// Given to [`start`](super::CoreStartable::start). Keep a clone to spawn more tasks later.
#[derive(Clone)]
pub struct StartContext {
    shared: Arc<Shared>,
}

struct Shared {
    /// `None` once the startable has been stopped.
    tasks: Mutex<Option<JoinSet<()>>>,
    failures: mpsc::Sender<String>,
    activity: Arc<Activity>,
    runtime: Handle,
    record: watch::Sender<Record>,
    span: Span,
}

impl StartContext {
    /// A context, and the first failure among its tasks.
    pub(super) fn new(
        activity: Arc<Activity>,
        record: watch::Sender<Record>,
        span: Span,
    ) -> (Self, mpsc::Receiver<String>) {
        let (failures, failed) = mpsc::channel(1);
        let tasks = Mutex::new(Some(JoinSet::new()));
        let shared = Shared { tasks, failures, activity, runtime: Handle::current(), record, span };
        (Self { shared: Arc::new(shared) }, failed)
    }

    /// Runs a task until the startable stops. If the task errs or panics, the startable is restarted.
    ///
    /// A task must not block its thread. One spawned after the stop is dropped unstarted.
    pub fn spawn<T: TaskOutcome>(&self, task: impl Future<Output = T> + Send + 'static) {
        self.supervise(task.map(T::into_result).boxed());
    }

    /// Calls `step` now, and again whenever something that it read through [`Changes`] changes.
    pub fn follow(&self, mut step: impl FnMut(&Changes) + Send + 'static) {
        let mut changes = Changes::default();
        step(&changes);
        self.spawn::<()>(async move {
            loop {
                std::mem::take(&mut changes).next().await;
                step(&changes);
            }
        });
    }

    /// Shows a remark beside the startable in `sysui status`, until the next remark or start.
    pub fn set_note(&self, note: Option<String>) {
        let note = note.as_deref().map(with_program_name);
        self.shared.record.send_modify(|record| record.status.note = note);
    }

    /// Not generic, or a program would hold a copy of the runtime's task code for each task.
    fn supervise(&self, task: BoxFuture<'static, Result<(), StartError>>) {
        let Shared { tasks, failures, activity, runtime, span, .. } = &*self.shared;
        let failures = failures.clone();
        let supervised = async move {
            let failure = match AssertUnwindSafe(task).catch_unwind().await {
                Ok(Ok(())) => return,
                Ok(Err(error)) => format!("a task failed: {error}"),
                Err(payload) => format!("a task panicked: {}", panic_message(&*payload)),
            };
            // A full channel already holds an earlier failure.
            failures.try_send(failure).ok();
        };
        if let Some(tasks) = &mut *tasks.lock() {
            while tasks.try_join_next().is_some() {}
            let traced = supervised.instrument(span.clone()).with_current_subscriber();
            tasks.spawn_on(activity.track(traced), runtime);
        }
    }

    /// Tasks hold clones of the context, so dropping it would not be enough to end them.
    pub(super) fn cancel_on_drop(&self) -> impl Drop + use<> {
        struct Guard(Arc<Shared>);

        impl Drop for Guard {
            fn drop(&mut self) {
                self.0.tasks.lock().take();
            }
        }
        Guard(self.shared.clone())
    }

    /// Cancels every task, and waits until each has been dropped.
    pub(super) async fn cancel(&self) {
        let tasks = self.shared.tasks.lock().take();
        if let Some(mut tasks) = tasks {
            tasks.shutdown().await;
        }
    }
}

/// What a task may return: nothing, or a `Result`.
pub trait TaskOutcome: 'static {
    #[doc(hidden)]
    fn into_result(self) -> Result<(), StartError>;
}

impl TaskOutcome for () {
    fn into_result(self) -> Result<(), StartError> {
        Ok(())
    }
}

impl<E: Into<StartError> + 'static> TaskOutcome for Result<(), E> {
    fn into_result(self) -> Result<(), StartError> {
        self.map_err(Into::into)
    }
}
