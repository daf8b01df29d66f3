//! `sysui dump`.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{Arc, Weak},
    time::{Duration, Instant},
};

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use jiff::Timestamp;
use serde_json::json;

use super::{Dump, DumpPriority, Dumpable, Logs, local_time};
use crate::{
    Call, Command, CommandError, CommandResult, Injector, Lifecycle, Reply, SysUi,
    graph::Registry,
    lifecycle::Unit,
    text::{panic_message, unknown_name},
};

const SLOW_DUMP: Duration = Duration::from_millis(25);

/// Print the state of components, log buffers and table buffers
#[derive(Parser)]
struct Args {
    /// Names, or their endings; or one of: dumpables, buffers, tables, config
    targets: Vec<String>,
    /// Print names only
    #[arg(short, long)]
    list: bool,
    /// Print only the last N entries of log buffers
    #[arg(short, long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    tail: i64,
    /// Print every match of a target, not only the best
    #[arg(short, long)]
    all: bool,
    /// Print everything of this priority, whatever the targets
    #[arg(long, value_name = "PRIORITY", ignore_case = true)]
    dump_priority: Option<DumpPriority>,
}

pub(crate) struct DumpCommand {
    registry: Weak<Registry>,
    lifecycle: Arc<Lifecycle>,
    logs: Arc<Logs>,
}

struct Section<'a> {
    name: String,
    source: Source<'a>,
}

enum Source<'a> {
    Startable(&'a Unit),
    Dumpable(Arc<dyn Dumpable>),
    Buffer,
    Table,
}

impl Source<'_> {
    /// The word that selects its whole registry, and that registry's heading.
    fn registry(&self) -> (&'static str, &'static str) {
        match self {
            Self::Startable(_) | Self::Dumpable(_) => ("dumpables", "Dumpables"),
            Self::Buffer => ("buffers", "Buffers"),
            Self::Table => ("tables", "TableBuffers"),
        }
    }

    fn priority(&self) -> DumpPriority {
        match self {
            Self::Startable(_) => DumpPriority::Critical,
            Self::Dumpable(object) => object.dump_priority(),
            Self::Buffer | Self::Table => DumpPriority::Normal,
        }
    }
}

#[async_trait]
impl Command for DumpCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let args: Args = call.args()?;
        let sections = self.sections();
        let having = |wanted: &dyn Fn(&Source) -> bool| -> Vec<_> {
            sections.iter().filter(|section| wanted(&section.source)).collect()
        };
        let chosen = match (args.dump_priority, args.targets.first().map(String::as_str)) {
            (Some(priority), _) => having(&|source| source.priority() == priority),
            (_, None) if args.list => having(&|_| true),
            (_, None | Some("bugreport-critical")) => {
                having(&|it| it.priority() == DumpPriority::Critical)
            }
            (_, Some("bugreport-normal")) => having(&|it| it.priority() == DumpPriority::Normal),
            (_, Some(word @ ("dumpables" | "buffers" | "tables"))) => {
                having(&|it| it.registry().0 == word)
            }
            (_, Some("config")) => {
                return Ok(list(&having(&|it| matches!(it, Source::Startable(_)))));
            }
            (_, Some("help")) => return Ok(Reply::text(self.usage().name("dump").render_help())),
            (_, Some(_)) => return Ok(self.print(&matching(&sections, &args)?, &args)),
        };
        Ok(if args.list { list(&chosen) } else { self.print(&chosen, &args) })
    }
}

impl DumpCommand {
    pub fn new(injector: &Injector<SysUi>) -> Self {
        let registry = Arc::downgrade(&injector.registry);
        Self { registry, lifecycle: injector.get(), logs: injector.get() }
    }

    /// Dumpables, then buffers, then tables, each in the order of their names.
    fn sections(&self) -> Vec<Section<'_>> {
        let startables =
            self.lifecycle.units().iter().map(|unit| (unit.name.clone(), Source::Startable(unit)));
        let dumpables =
            self.registry.upgrade().map(|registry| registry.dumpables()).unwrap_or_default();
        let dumpables =
            dumpables.into_iter().map(|(name, object)| (name, Source::Dumpable(object)));
        let mut sections: Vec<_> = startables.chain(dumpables).collect();
        sections.sort_by_key(|(name, _)| name.to_lowercase());
        sections.extend(self.logs.buffer_names().into_iter().map(|name| (name, Source::Buffer)));
        sections.extend(self.logs.table_names().into_iter().map(|name| (name, Source::Table)));
        sections.into_iter().map(|(name, source)| Section { name, source }).collect()
    }

    fn print(&self, sections: &[&Section], args: &Args) -> Reply {
        let began = Instant::now();
        let mut text = vec![format!("Dump starting: {}", local_time(Timestamp::now()))];
        let mut json = Vec::new();
        for &Section { name, source } in sections {
            let section_began = Instant::now();
            let lines = self.lines(name, source, args.tail.try_into().unwrap_or(0));
            let heading = if let Source::Buffer = source { "BUFFER " } else { "" };
            text.push(format!("\n{heading}{name}:\n{}", "-".repeat(76)));
            text.extend_from_slice(&lines);
            if let Source::Startable(_) | Source::Dumpable(_) = source {
                let took = section_began.elapsed();
                let is_slow = took > SLOW_DUMP && source.priority() == DumpPriority::Critical;
                let warning = if is_slow { "; too slow for a critical dumpable" } else { "" };
                text.push(format!("({name} took {} ms{warning})", took.as_millis()));
            }
            json.push(json!({ "name": name, "lines": lines }));
        }
        text.push(format!("\nDump took {} ms", began.elapsed().as_millis()));
        Reply::new(text.join("\n"), json)
    }

    fn lines(&self, name: &str, source: &Source, tail: usize) -> Vec<String> {
        let mut out = Dump::default();
        let write = AssertUnwindSafe(|| match source {
            Source::Startable(unit) => {
                out.field("state", unit.record.borrow().status.state);
                unit.object.upgrade().inspect(|object| object.dump(&mut out));
            }
            Source::Dumpable(object) => object.dump(&mut out),
            Source::Buffer => self.logs.dump_buffer(name, tail, &mut out),
            Source::Table => self.logs.dump_table(name, &mut out),
        });
        if let Err(payload) = catch_unwind(write) {
            out.field("the dump panicked", panic_message(&*payload));
        }
        out.lines
    }
}

/// For each target, the shortest name that ends with it.
fn matching<'a>(
    sections: &'a [Section<'a>],
    args: &Args,
) -> Result<Vec<&'a Section<'a>>, CommandError> {
    let is_match = |section: &Section, target: &String| section.name.ends_with(target);
    let mut chosen = Vec::new();
    if args.all {
        chosen.extend(
            sections.iter().filter(|it| args.targets.iter().any(|target| is_match(it, target))),
        );
        chosen.sort_by_key(|section| &section.name);
    } else {
        chosen.extend(args.targets.iter().filter_map(|target| {
            let matches = sections.iter().filter(|section| is_match(section, target));
            matches.min_by_key(|section| (section.name.len(), &section.name))
        }));
    }
    if chosen.is_empty() {
        let names = sections.iter().map(|section| &section.name);
        return Err(CommandError::failed(unknown_name("dump target", &args.targets[0], names)));
    }
    Ok(chosen)
}

fn list(sections: &[&Section]) -> Reply {
    let mut out = Dump::default();
    for group in sections.chunk_by(|a, b| a.source.registry() == b.source.registry()) {
        out.group(group[0].source.registry().1, |out| {
            group.iter().for_each(|it| out.line(&it.name))
        });
    }
    Reply::new(out.lines.join("\n"), sections.iter().map(|it| &it.name).collect::<Vec<_>>())
}
