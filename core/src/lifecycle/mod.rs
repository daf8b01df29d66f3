//! Starts, supervises and stops the startables.

mod activity;
mod child;
mod configuration;
mod context;
mod guard;
mod members;
mod order;
mod readiness;
mod shell;
mod spawner;
mod startable;
mod status;
mod unit;

use std::sync::Arc;

use activity::Activity;
pub use child::{OpenScope, Scopes};
pub use configuration::Configuration;
pub use context::{StartContext, StartError, TaskOutcome};
pub use members::Members;
use once_cell::sync::OnceCell;
pub use shell::{RunningShell, Shell};
pub use spawner::Spawner;
pub use startable::{CoreStartable, StartOptions};
pub use status::{StartableState, StartableStatus};
use tokio::{select, sync::watch};
pub(crate) use unit::Unit;

use crate::{Dump, Dumpable, Publish, binding, text::unknown_name};

/// The shell's supervisor: ask it how the startables are, restart one, or end the shell.
#[derive(Default)]
pub struct Lifecycle {
    units: OnceCell<Vec<Unit>>,
    phase: watch::Sender<Phase>,
    configuration: watch::Sender<Configuration>,
    activity: Arc<Activity>,
    readiness: readiness::Readiness,
    children: watch::Sender<Vec<child::Child>>,
}

binding!(Lifecycle = |_| Lifecycle::default(), in Global);

impl Dumpable for Lifecycle {
    fn dump(&self, out: &mut Dump) {
        out.field("configuration", format_args!("{:?}", *self.configuration.borrow()));
        if let Ok(runtime) = tokio::runtime::Handle::try_current() {
            out.field("tasks", runtime.metrics().num_alive_tasks());
        }
    }
}

/// Why the shell ended badly, or why a restart did not work.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct LifecycleError(String);

#[derive(Default, PartialEq)]
enum Phase {
    #[default]
    Booting,
    Booted,
    Ending(Result<(), LifecycleError>),
}

impl Lifecycle {
    /// Every startable, each after those that it waits for. Those of open scopes come last.
    pub fn status(&self) -> Vec<StartableStatus> {
        let status_of = |unit: &Unit| {
            let mut status = unit.record.borrow().status.clone();
            if status.state == StartableState::Waiting {
                status.waiting_on = self.unmet_needs(unit).map(|need| need.name.clone()).collect();
            }
            status.holds_back = self.readiness.held_back_by(unit);
            status
        };
        let children = self.children.borrow();
        let own = self.units().iter().map(status_of);
        own.chain(children.iter().flat_map(child::Child::status)).collect()
    }

    /// Stops one startable and starts it again, even one that had failed for good. The others go on.
    pub async fn restart(&self, name: &str) -> Result<(), LifecycleError> {
        let scoped = self.children.borrow().iter().find_map(|child| child.owner_of(name));
        if let Some((child, name)) = scoped {
            return Box::pin(child.restart(name)).await;
        }
        let names = || self.units().iter().map(|unit| &unit.name);
        let unknown = || LifecycleError(unknown_name("startable", name, names()));
        let unit = self.units().iter().find(|unit| unit.name == name).ok_or_else(unknown)?;
        if let Some(need) = self.unmet_needs(unit).next() {
            return Err(LifecycleError(format!(
                "`{name}` needs `{}`, which is not running",
                need.name
            )));
        }
        let restarts = unit.record.borrow().status.restarts;
        unit.restart_requests.send_replace(());
        let tried = async {
            unit.reaches(|record| record.status.restarts > restarts).await;
            unit.reaches(|record| record.tried).await;
        };
        select! {
            () = tried => {}
            () = self.shutting_down() => return Err(LifecycleError("the shell is stopping".into())),
        }
        match &unit.record.borrow().status.error {
            Some(error) => Err(LifecycleError(format!("`{name}` failed: {error}"))),
            None => Ok(()),
        }
    }

    /// Restarts the per-user startables, in order. One that fails is supervised as usual.
    #[doc(hidden)]
    pub async fn restart_per_user(&self) {
        for unit in self.units().iter().filter(|unit| unit.options.per_user) {
            if self.unmet_needs(unit).next().is_some() {
                // It must not go on as the last user. It starts again when its needs do.
                unit.restart_requests.send_replace(());
            } else {
                self.restart(&unit.name).await.ok();
            }
        }
        for child in self.open_children() {
            Box::pin(child.restart_per_user()).await;
        }
    }

    /// The current configuration, and each change to it.
    pub fn configuration(&self) -> watch::Receiver<Configuration> {
        self.configuration.subscribe()
    }

    /// Edits the configuration. If it then differs, every startable is told.
    pub fn update_configuration(&self, edit: impl FnOnce(&mut Configuration)) {
        self.configuration.edit(edit);
    }

    /// Returns once every change made so far has reached the tasks that watch it, or after 250 ms.
    pub async fn settle(&self) {
        self.activity.settle().await;
    }

    /// Begins a clean stop of the whole shell.
    pub fn shut_down(&self) {
        self.end(Ok(()));
    }

    /// Begins to stop the whole shell, which then exits with this reason and code 1.
    pub fn fail(&self, reason: impl Into<String>) {
        self.end(Err(LifecycleError(reason.into())));
    }

    /// Returns once every startable has started or failed, or the shell has begun to stop.
    pub async fn booted(&self) {
        self.reaches(|phase| *phase != Phase::Booting).await;
    }

    /// Whether the shell has begun to stop. In `stop`, this tells the end from a restart.
    pub fn is_shutting_down(&self) -> bool {
        matches!(*self.phase.borrow(), Phase::Ending(_))
    }

    /// Returns once the shell has begun to stop.
    pub async fn shutting_down(&self) {
        self.reaches(|phase| matches!(phase, Phase::Ending(_))).await;
    }

    /// Counts a future that no startable spawned among those that [`settle`](Self::settle) waits for.
    #[doc(hidden)]
    pub fn track<F: Future>(&self, task: F) -> impl Future<Output = F::Output> + use<F> {
        self.activity.track(task)
    }

    pub(crate) fn units(&self) -> &[Unit] {
        self.units.get().map_or(&[], Vec::as_slice)
    }

    fn unmet_needs<'a>(&'a self, unit: &'a Unit) -> impl Iterator<Item = &'a Unit> {
        let needs = unit.needs.iter().map(|&need| &self.units()[need]);
        needs.filter(|need| need.state() != StartableState::Running)
    }

    fn outcome(&self) -> Result<(), LifecycleError> {
        match &*self.phase.borrow() {
            Phase::Ending(outcome) => outcome.clone(),
            Phase::Booting | Phase::Booted => Ok(()),
        }
    }

    /// The first reason to end is the one reported.
    fn end(&self, outcome: Result<(), LifecycleError>) {
        self.phase.send_if_modified(|phase| {
            let is_first = !matches!(phase, Phase::Ending(_));
            if is_first {
                *phase = Phase::Ending(outcome);
            }
            is_first
        });
    }

    async fn reaches(&self, condition: impl FnMut(&Phase) -> bool) {
        // The lifecycle owns the sender, so the wait cannot fail.
        self.phase.subscribe().wait_for(condition).await.ok();
    }
}
