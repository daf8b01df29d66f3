//! The supervisor of one startable.

use std::{
    sync::{Arc, Weak},
    time::Duration,
};

use futures_util::FutureExt;
use tokio::{
    select,
    sync::{mpsc, oneshot, watch},
    time::{Instant, sleep, timeout},
};
use tracing::{Instrument, info, info_span, warn};

use super::{
    CoreStartable, Lifecycle, Phase, StartContext, StartOptions, StartableState as State,
    guard::guarded, status::Record,
};

const SLOW_START: Duration = Duration::from_secs(1);
/// A start that holds its thread for longer is not waited for at shutdown.
const LONGEST_POLL: Duration = Duration::from_millis(250);
const FIRST_BACKOFF: Duration = Duration::from_millis(250);
const LONGEST_BACKOFF: Duration = Duration::from_secs(30);
const HEALTHY_AFTER: Duration = Duration::from_secs(60);

pub(crate) struct Unit {
    pub name: String,
    /// Weak, because the graph owns it, and it may hold the lifecycle.
    pub object: Weak<dyn CoreStartable>,
    pub(super) options: StartOptions,
    pub needs: Vec<usize>,
    pub(super) needed_by: Vec<usize>,
    pub record: watch::Sender<Record>,
    pub(super) restart_requests: watch::Sender<()>,
}

/// Why one run of a startable ended.
enum End {
    Failed(String),
    Restart,
    ShutDown,
}

pub(super) struct Supervisor<'a> {
    pub lifecycle: &'a Lifecycle,
    pub unit: &'a Unit,
    pub object: Arc<dyn CoreStartable>,
    pub boot_began: Instant,
    pub restart_requests: watch::Receiver<()>,
}

impl Supervisor<'_> {
    pub async fn supervise(mut self) {
        let mut failures = 0;
        while self.unless_shutting_down(self.needs_running()).await.is_some() {
            let began = Instant::now();
            let end = self.run_once().await;
            if began.elapsed() >= HEALTHY_AFTER.saturating_add(self.unit.options.start_deadline) {
                failures = 0;
            }
            failures = match end {
                End::ShutDown => break,
                End::Restart => 0,
                End::Failed(error) => match self.recover(error, failures).await {
                    Some(failures) => failures,
                    None => break,
                },
            };
            self.update(|record| {
                record.status.state = State::Waiting;
                record.status.restarts += 1;
                record.tried = false;
            });
        }
        // Whatever runs above an idle startable must still stop before whatever runs below it.
        self.dependents_stopped().await;
        self.set_state(State::Stopped);
    }

    /// One start, the time of running, and the stop that always follows.
    async fn run_once(&mut self) -> End {
        let Self { lifecycle, unit, .. } = *self;
        let span = info_span!("start", startable = unit.name);
        let (context, mut failed) =
            StartContext::new(lifecycle.activity.clone(), unit.record.clone(), span.clone());
        let _cancel_if_dropped = context.cancel_on_drop();
        let configuration = lifecycle.configuration();
        let (under_way, start_is_over) = oneshot::channel();
        let end = select! {
            // A start is always polled first, so that no stop comes without one.
            biased;
            started = self.start(context.clone(), under_way).instrument(span) => match started {
                Ok(()) => self.keep_running(&mut failed, configuration).await,
                Err(error) => End::Failed(error),
            },
            () = lifecycle.shutting_down() => End::ShutDown,
        };
        if let End::ShutDown = end {
            // A start that was cut short may still be on another thread, and the stop must not overtake it.
            timeout(LONGEST_POLL, start_is_over).await.ok();
            self.dependents_stopped().await;
        }
        self.set_state(State::Stopping);
        let deadline = unit.options.stop_deadline;
        if timeout(deadline, context.cancel()).await.is_err() {
            warn!("a task of `{}` is blocking its thread and cannot be cancelled", unit.name);
        }
        let object = self.object.clone();
        let stop = async move { object.stop().await }.map(Ok);
        if let Err(error) = guarded("stop", deadline, &lifecycle.activity, stop).await {
            warn!("`{}`: {error}", unit.name);
        }
        end
    }

    /// `under_way` is dropped once the startable's own `start` can run no more.
    async fn start(
        &self,
        context: StartContext,
        under_way: oneshot::Sender<()>,
    ) -> Result<(), String> {
        let Self { lifecycle, unit, boot_began, .. } = *self;
        self.update(|record| {
            record.status.state = State::Starting;
            record.status.note = None;
        });
        let began = Instant::now();
        let object = self.object.clone();
        let start = async move {
            let _under_way = under_way;
            object.start(&context).await
        };
        guarded("start", unit.options.start_deadline, &lifecycle.activity, start).await?;
        let took = began.elapsed();
        if took > SLOW_START {
            warn!("`{}` took {} ms to start", unit.name, took.as_millis());
        }
        info!("`{}` is running", unit.name);
        lifecycle.readiness.mark_started(unit);
        self.update(|record| {
            record.tried = true;
            record.boot_span.get_or_insert((began - boot_began, boot_began.elapsed()));
            record.status.state = State::Running;
            record.status.error = None;
            record.status.start_time = Some(took);
        });
        Ok(())
    }

    async fn keep_running(
        &mut self,
        failed: &mut mpsc::Receiver<String>,
        mut configuration: watch::Receiver<super::Configuration>,
    ) -> End {
        let Self { lifecycle, unit, .. } = *self;
        let mut told_of_boot = false;
        loop {
            let object = self.object.clone();
            let (hook, call) = select! {
                biased;
                () = lifecycle.shutting_down() => return End::ShutDown,
                Some(error) = failed.recv() => return End::Failed(error),
                _ = self.restart_requests.changed() => return End::Restart,
                () = lifecycle.reaches(|phase| *phase == Phase::Booted), if !told_of_boot => {
                    told_of_boot = true;
                    ("on_boot_completed", async move { object.on_boot_completed().await }.boxed())
                }
                _ = configuration.changed() => {
                    let new = configuration.borrow_and_update().clone();
                    let call = async move { object.on_configuration_changed(&new).await };
                    ("on_configuration_changed", call.boxed())
                }
            };
            let deadline = unit.options.start_deadline;
            if let Err(error) = guarded(hook, deadline, &lifecycle.activity, call.map(Ok)).await {
                return End::Failed(error);
            }
        }
    }

    /// Reports a failure and waits for the next try. Returns the new count of failures in a row.
    async fn recover(&mut self, error: String, earlier_failures: u32) -> Option<u32> {
        let Self { lifecycle, unit, .. } = *self;
        let gives_up = earlier_failures >= unit.options.max_restarts;
        if unit.options.critical && (gives_up || *lifecycle.phase.borrow() == Phase::Booting) {
            lifecycle.fail(format!("`{}` failed: {error}", unit.name));
        } else {
            warn!("`{}` failed: {error}", unit.name);
        }
        self.update(|record| {
            record.tried = true;
            record.status.state = if gives_up { State::Failed } else { State::Restarting };
            record.status.error = Some(error);
        });
        let backoff =
            FIRST_BACKOFF.saturating_mul(1 << earlier_failures.min(16)).min(LONGEST_BACKOFF);
        select! {
            biased;
            () = lifecycle.shutting_down() => None,
            _ = self.restart_requests.changed() => Some(0),
            () = sleep(backoff), if !gives_up => Some(earlier_failures + 1),
        }
    }

    async fn needs_running(&self) {
        while let Some(need) = self.lifecycle.unmet_needs(self.unit).next() {
            need.reaches(|record| record.status.state == State::Running).await;
        }
    }

    async fn dependents_stopped(&self) {
        self.lifecycle.children_closed().await;
        for &dependent in &self.unit.needed_by {
            let dependent = &self.lifecycle.units()[dependent];
            dependent.reaches(|record| record.status.state == State::Stopped).await;
        }
    }

    async fn unless_shutting_down<T>(&self, wait: impl Future<Output = T>) -> Option<T> {
        select! {
            biased;
            () = self.lifecycle.shutting_down() => None,
            value = wait => Some(value),
        }
    }

    fn set_state(&self, state: State) {
        self.update(|record| record.status.state = state);
    }

    fn update(&self, change: impl FnOnce(&mut Record)) {
        self.unit.record.send_modify(change);
    }
}

impl Unit {
    pub(super) fn state(&self) -> State {
        self.record.borrow().status.state
    }

    pub(super) async fn reaches(&self, condition: impl FnMut(&Record) -> bool) {
        // The unit owns the sender, so the wait cannot fail.
        self.record.subscribe().wait_for(condition).await.ok();
    }
}
