//! The `[log]` section of the config, and what is kept of a panic.

use std::{fs, path::PathBuf, sync::Arc, time::Duration};

use serde::Deserialize;
use sysui_core::{
    Binder, Dump, DumpPriority, Dumpable, Graph, Logs, Module, WiringError, binding,
    text::panic_message,
};
use sysui_settings::{Config, ConfigSection, SettingsBinder, StateDir, within};
use tracing::{Dispatch, level_filters::LevelFilter};
use tracing_subscriber::layer::SubscriberExt;

/// The first panic usually explains those that follow it.
const CRASH_FILE_KEPT: Duration = Duration::from_secs(5 * 60);
const CRASH_FILE_SHOWN: Duration = Duration::from_secs(48 * 60 * 60);

pub(crate) struct Logging;

impl Module for Logging {
    fn configure(&self, binder: &mut Binder) {
        binder.config::<LogConfig>();
    }
}

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct LogConfig {
    #[serde(deserialize_with = "within::<0, 100_000, _, _>")]
    buffer_size: u32,
    echo: Echo,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Echo {
    Off,
    Error,
    Warn,
    Info,
    Debug,
}

impl Default for LogConfig {
    fn default() -> Self {
        Self { buffer_size: 200, echo: Echo::Warn }
    }
}

impl ConfigSection for LogConfig {
    const NAME: &'static str = "log";
}

/// A subscriber that fills the shell's buffers. With `echoes`, it also writes to stderr.
pub(crate) fn subscriber(graph: &Graph, echoes: bool) -> Result<Dispatch, WiringError> {
    let (logs, config) = (graph.get::<Logs>()?, graph.get::<Config<LogConfig>>()?.get());
    let echo = match if echoes { config.echo } else { Echo::Off } {
        Echo::Off => LevelFilter::OFF,
        Echo::Error => LevelFilter::ERROR,
        Echo::Warn => LevelFilter::WARN,
        Echo::Info => LevelFilter::INFO,
        Echo::Debug => LevelFilter::DEBUG,
    };
    logs.configure(config.buffer_size as usize, echo);
    Ok(Dispatch::new(tracing_subscriber::registry().with(logs.layer())))
}

/// Sends the whole process's events to the buffers, and saves those when something panics.
pub(crate) fn install(graph: &Graph) -> Result<(), WiringError> {
    // A program that has set a subscriber of its own keeps it.
    tracing::dispatcher::set_global_default(subscriber(graph, true)?).ok();
    let (crash_file, earlier_hook) = (graph.get::<CrashFile>()?, std::panic::take_hook());
    std::panic::set_hook(Box::new(move |panic| {
        let place = panic.location().map(ToString::to_string).unwrap_or_default();
        crash_file.save(&format!("panic at {place}: {}", panic_message(panic.payload())));
        earlier_hook(panic);
    }));
    Ok(())
}

struct CrashFile {
    path: Option<PathBuf>,
    logs: Arc<Logs>,
}

binding!(
    CrashFile = |it| CrashFile {
        path: it.get::<StateDir>().0.as_ref().map(|folder| folder.join("log_buffers.txt")),
        logs: it.get(),
    },
    in Global
);

impl CrashFile {
    fn save(&self, cause: &str) {
        if let (Some(path), None) = (&self.path, self.written_within(CRASH_FILE_KEPT)) {
            // There is nobody left to tell if this fails too.
            fs::write(path, format!("{cause}\n{}", self.logs.snapshot().unwrap_or_default())).ok();
        }
    }

    fn written_within(&self, age: Duration) -> Option<&PathBuf> {
        let written = fs::metadata(self.path.as_ref()?).and_then(|file| file.modified()).ok()?;
        self.path.as_ref().filter(|_| written.elapsed().is_ok_and(|elapsed| elapsed < age))
    }
}

impl Dumpable for CrashFile {
    fn dump(&self, out: &mut Dump) {
        match self.written_within(CRASH_FILE_SHOWN).and_then(|path| fs::read_to_string(path).ok()) {
            Some(text) => text.lines().for_each(|line| out.line(line)),
            None => out.line("no panic in the last 48 hours"),
        }
    }

    fn dump_priority(&self) -> DumpPriority {
        DumpPriority::Normal
    }
}
