//! A whole shell: built, then booted, then stopped.

use std::sync::Arc;

use futures_util::{StreamExt, stream::FuturesUnordered};
use tokio::{select, sync::watch, task::JoinSet, time::Instant};
use tracing::instrument::WithSubscriber;

use super::{
    Lifecycle, LifecycleError, Phase, StartableState, StartableStatus, Unit, order, status::Record,
    unit::Supervisor,
};
use crate::{Graph, WiringError, WiringErrorKind};

/// A graph whose startables are built and ordered, and not yet started.
pub struct Shell {
    graph: Graph,
    lifecycle: Arc<Lifecycle>,
}

impl Shell {
    /// Builds every startable. Every wiring mistake shows here, before anything starts.
    pub fn new(graph: Graph) -> Result<Self, WiringError> {
        let lifecycle = graph.get::<Lifecycle>()?;
        Self::supervised_by(graph, lifecycle)
    }

    pub(super) fn supervised_by(
        graph: Graph,
        lifecycle: Arc<Lifecycle>,
    ) -> Result<Self, WiringError> {
        let startables = graph.registry.build_startables()?;
        let mut units: Vec<Unit> = Vec::new();
        for (startable, needs) in order::sort(startables, &graph.registry.edges())? {
            let position = units.len();
            needs.iter().for_each(|&need| units[need].needed_by.push(position));
            let status = StartableStatus { name: startable.name.clone(), ..Default::default() };
            units.push(Unit {
                name: startable.name,
                object: Arc::downgrade(&startable.object),
                options: startable.options,
                needs,
                needed_by: Vec::new(),
                record: watch::Sender::new(Record { status, ..Default::default() }),
                restart_requests: watch::Sender::new(()),
            });
        }
        let reused =
            |_| WiringError::new(WiringErrorKind::Duplicate, "a graph serves only one shell");
        lifecycle.units.set(units).map_err(reused)?;
        lifecycle.readiness.expect(lifecycle.units());
        Ok(Self { graph, lifecycle })
    }

    /// The graph, from which any binding can be taken.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The supervisor, through which the shell can be told to stop even while it boots.
    pub fn lifecycle(&self) -> &Arc<Lifecycle> {
        &self.lifecycle
    }

    /// Starts everything, and returns once each startable runs, has failed or waits for a failed one.
    ///
    /// If a critical one cannot start, whatever had started is stopped in reverse first.
    pub async fn boot(self) -> Result<RunningShell, LifecycleError> {
        self.graph.warnings().iter().for_each(|warning| tracing::warn!("{warning}"));
        let shell = self.start().await?;
        shell.lifecycle.settle().await;
        Ok(shell)
    }

    pub(super) async fn start(self) -> Result<RunningShell, LifecycleError> {
        let Self { graph, lifecycle } = self;
        let boot_began = Instant::now();
        let mut supervisors = JoinSet::new();
        for (position, unit) in lifecycle.units().iter().enumerate() {
            let (owner, restart_requests) = (lifecycle.clone(), unit.restart_requests.subscribe());
            let object = unit.object.upgrade().expect("the graph holds every startable");
            let supervise = async move {
                let unit = &owner.units()[position];
                Supervisor { lifecycle: &owner, unit, object, boot_began, restart_requests }
                    .supervise()
                    .await;
            };
            supervisors.spawn(lifecycle.track(supervise.with_current_subscriber()));
        }
        select! {
            () = await_first_attempts(&lifecycle) => {}
            () = lifecycle.shutting_down() => {}
        }
        lifecycle.phase.send_if_modified(|phase| {
            let is_booting = *phase == Phase::Booting;
            if is_booting {
                *phase = Phase::Booted;
            }
            is_booting
        });
        let mut shell = RunningShell { graph, lifecycle, supervisors };
        if matches!(*shell.lifecycle.phase.borrow(), Phase::Ending(Err(_))) {
            shell.stopped().await?;
        }
        Ok(shell)
    }
}

/// Waits until no startable has a first start ahead of it that it could make now.
async fn await_first_attempts(lifecycle: &Lifecycle) {
    let units = lifecycle.units();
    for unit in units {
        let has_tried = |record: &Record| record.tried || record.status.restarts > 0;
        // The units before this one have had their turn, so a need that is down now has failed.
        let is_down = |record: &Record| record.status.state != StartableState::Running;
        let mut failures: FuturesUnordered<_> =
            unit.needs.iter().map(|&need| units[need].reaches(is_down)).collect();
        select! {
            () = unit.reaches(has_tried) => continue,
            Some(()) = failures.next() => {}
        }
        if unit.state() != StartableState::Waiting {
            unit.reaches(has_tried).await;
        } else if let Some(need) =
            lifecycle.unmet_needs(unit).next().filter(|_| unit.options.critical)
        {
            let cause =
                need.record.borrow().status.error.clone().unwrap_or("it is not running".into());
            lifecycle
                .fail(format!("`{}` cannot start without `{}`: {cause}", unit.name, need.name));
        }
    }
}

/// A shell that has booted. Dropping it cancels every task without calling any `stop`, and closes its scopes.
pub struct RunningShell {
    graph: Graph,
    lifecycle: Arc<Lifecycle>,
    supervisors: JoinSet<()>,
}

impl Drop for RunningShell {
    fn drop(&mut self) {
        self.lifecycle.open_children().iter().for_each(|child| child.shut_down());
    }
}

impl RunningShell {
    /// The graph, from which any binding can be taken.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The supervisor.
    pub fn lifecycle(&self) -> &Arc<Lifecycle> {
        &self.lifecycle
    }

    /// Waits until something ends the shell and every startable has stopped.
    pub async fn stopped(&mut self) -> Result<(), LifecycleError> {
        self.lifecycle.shutting_down().await;
        while self.supervisors.join_next().await.is_some() {}
        self.lifecycle.outcome()
    }

    /// Stops every startable, each after those that waited for it.
    pub async fn stop(mut self) -> Result<(), LifecycleError> {
        self.lifecycle.shut_down();
        self.stopped().await
    }
}
