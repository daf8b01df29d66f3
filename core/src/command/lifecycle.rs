//! `sysui status`, `blame`, `restart` and `graph`.

use std::{
    sync::{Arc, Weak},
    time::Duration,
};

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use serde::Serialize;
use serde_json::json;
use shaku::Component;

use super::{Call, Command, CommandResult, Reply};
use crate::{Injector, Lifecycle, SysUi, graph::Registry, lifecycle::Unit};

#[derive(Component)]
#[shaku(interface = Command)]
pub(super) struct Status {
    #[shaku(inject)]
    lifecycle: Arc<Lifecycle>,
}

#[async_trait]
impl Command for Status {
    fn usage(&self) -> clap::Command {
        clap::Command::default().about("Show how each startable is doing")
    }

    async fn run(&self, _: &mut Call<'_>) -> CommandResult {
        Ok(Reply::table(&self.lifecycle.status(), |status| {
            [status.name.clone(), status.state.to_string(), status.detail().unwrap_or_default()]
        }))
    }
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(super) struct Blame {
    #[shaku(inject)]
    lifecycle: Arc<Lifecycle>,
}

#[derive(Serialize)]
struct StartTime<'a> {
    name: &'a str,
    began_ms: f64,
    took_ms: f64,
}

#[async_trait]
impl Command for Blame {
    fn usage(&self) -> clap::Command {
        clap::Command::default().about("Show how long each start took, and the critical path")
    }

    async fn run(&self, _: &mut Call<'_>) -> CommandResult {
        let units = self.lifecycle.units();
        let span = |unit: &Unit| unit.record.borrow().boot_span;
        let millis = |time: Duration| time.as_micros() as f64 / 1000.0;
        let mut times: Vec<_> = (units.iter())
            .filter_map(|unit| {
                let (began, ended) = span(unit)?;
                Some(StartTime {
                    name: &unit.name,
                    began_ms: millis(began),
                    took_ms: millis(ended - began),
                })
            })
            .collect();
        times.sort_by(|a, b| b.took_ms.total_cmp(&a.took_ms));

        let last_to_run = |among: &mut dyn Iterator<Item = usize>| {
            among.filter_map(|at| Some((span(&units[at])?.1, at))).max().map(|(_, at)| &units[at])
        };
        let last = last_to_run(&mut (0..units.len()));
        let path = std::iter::successors(last, |unit| last_to_run(&mut unit.needs.iter().copied()));
        let mut path: Vec<_> = path.map(|unit| unit.name.as_str()).collect();
        path.reverse();
        let total = last.and_then(span).map_or(0.0, |(_, ended)| millis(ended));

        let table =
            Reply::table(&times, |time| [format!("{:9.1} ms", time.took_ms), time.name.into()]);
        Ok(Reply::new(
            format!("{}\ncritical path: {} ({total:.1} ms)", table.text, path.join(" -> ")),
            json!({ "startables": times, "critical_path": path, "total_ms": total }),
        ))
    }
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(super) struct Restart {
    #[shaku(inject)]
    lifecycle: Arc<Lifecycle>,
}

/// Stop one startable and start it again
#[derive(Parser)]
struct RestartArgs {
    /// A name from `sysui status`
    name: String,
}

#[async_trait]
impl Command for Restart {
    fn usage(&self) -> clap::Command {
        RestartArgs::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        self.lifecycle.restart(&call.args::<RestartArgs>()?.name).await?;
        Ok(Reply::done())
    }
}

pub(super) struct Dot(Weak<Registry>);

impl Dot {
    pub fn new(injector: &Injector<SysUi>) -> Self {
        Self(Arc::downgrade(&injector.registry))
    }
}

#[async_trait]
impl Command for Dot {
    fn usage(&self) -> clap::Command {
        clap::Command::default().about("Print the object graph as Graphviz DOT, by scope")
    }

    async fn run(&self, _: &mut Call<'_>) -> CommandResult {
        Ok(Reply::text(self.0.upgrade().map(|registry| registry.dot()).unwrap_or_default()))
    }
}
