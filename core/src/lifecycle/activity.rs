//! Knows when the shell's tasks have nothing left to do.
//!
//! A change ripples through tasks that wake each other. Counting the tasks that are awake lets a
//! command wait for the end of the ripple without knowing who takes part in it.

use std::{
    future::poll_fn,
    pin::pin,
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering::SeqCst},
    },
    task::{Context, Wake, Waker},
    time::Duration,
};

use parking_lot::Mutex;
use tokio::sync::Notify;

/// A shell under a flood of events may never fall idle.
const LONGEST_SETTLE: Duration = Duration::from_millis(250);

#[derive(Default)]
pub(crate) struct Activity {
    awake: AtomicUsize,
    idle: Notify,
}

impl Activity {
    /// Returns once no tracked task, other than the caller, is running or ready to run.
    pub async fn settle(&self) {
        let idle = self.idle.notified();
        if self.awake.load(SeqCst) > 0 {
            tokio::time::timeout(LONGEST_SETTLE, idle).await.ok();
        }
    }

    pub fn track<F: Future>(self: &Arc<Self>, task: F) -> impl Future<Output = F::Output> + use<F> {
        let state = TaskState { woken: Some(Awake::new(self)), waker: None, ended: false };
        let tracked = Tracked(Arc::new(Task { activity: self.clone(), state: Mutex::new(state) }));
        async move {
            let mut task = pin!(task);
            let waker = Waker::from(tracked.0.clone());
            poll_fn(|context| {
                let _awake = tracked.0.begin_poll(context.waker());
                task.as_mut().poll(&mut Context::from_waker(&waker))
            })
            .await
        }
    }
}

/// Keeps the shell from counting as idle.
pub(super) struct Awake(Arc<Activity>);

impl Awake {
    pub fn new(activity: &Arc<Activity>) -> Self {
        activity.awake.fetch_add(1, SeqCst);
        Self(activity.clone())
    }
}

impl Drop for Awake {
    fn drop(&mut self) {
        if self.0.awake.fetch_sub(1, SeqCst) == 1 {
            self.0.idle.notify_waiters();
        }
    }
}

struct Task {
    activity: Arc<Activity>,
    state: Mutex<TaskState>,
}

struct TaskState {
    woken: Option<Awake>,
    waker: Option<Waker>,
    ended: bool,
}

impl Task {
    fn begin_poll(&self, waker: &Waker) -> Awake {
        let mut state = self.state.lock();
        state.waker = Some(waker.clone());
        state.woken.take().unwrap_or_else(|| Awake::new(&self.activity))
    }
}

impl Wake for Task {
    fn wake(self: Arc<Self>) {
        let mut state = self.state.lock();
        if !state.ended {
            state.woken.get_or_insert_with(|| Awake::new(&self.activity));
        }
        let waker = state.waker.take();
        drop(state);
        waker.into_iter().for_each(Waker::wake);
    }
}

/// Ends the task's count when its future is dropped, however many wakers outlive it.
struct Tracked(Arc<Task>);

impl Drop for Tracked {
    fn drop(&mut self) {
        let ended = TaskState { woken: None, waker: None, ended: true };
        let last = std::mem::replace(&mut *self.0.state.lock(), ended);
        // Dropping it may wake this very task, so the lock must be free by now.
        drop(last);
    }
}
