//! Keeps the latest `tracing` events in rings, one per crate or table.

use std::{
    collections::{BTreeMap, VecDeque},
    fmt::{self, Write},
    io::Write as _,
    sync::Arc,
};

use jiff::Timestamp;
use parking_lot::Mutex;
use tracing::{
    Event, Level, Metadata, Subscriber,
    field::{Field, Visit},
};
use tracing_subscriber::{Layer, filter::LevelFilter, layer::Context, registry::LookupSpan};

use super::{Dump, local_time, table::Table};
use crate::{
    binding,
    text::{printable, shorten},
};

const MOST_BUFFERS: usize = 128;
const LONGEST_ENTRY: usize = 2000;

/// The shell's log buffers and table buffers, fed through `tracing`.
///
/// | Event | Goes to |
/// |---|---|
/// | `info!("paired")` in the crate `my_kiosk` | the log buffer `my-kiosk-log` |
/// | `info!(buffer = "doors", "opened")` | the log buffer `doors-log` |
/// | `debug!(table = "wifi", level = 3, ssid)` | the table `wifi-table`: a row per column that changed |
///
/// `trace` events are not kept.
pub struct Logs {
    rings: Mutex<Rings>,
}

binding!(Logs = |_| Logs::default(), in Global);

struct Rings {
    capacity: usize,
    echo: LevelFilter,
    buffers: BTreeMap<String, VecDeque<Entry>>,
    tables: BTreeMap<String, Table>,
}

struct Entry {
    time: Timestamp,
    level: Level,
    tag: &'static str,
    text: String,
}

impl Default for Logs {
    fn default() -> Self {
        let (buffers, tables) = Default::default();
        Self { rings: Mutex::new(Rings { capacity: 200, echo: LevelFilter::OFF, buffers, tables }) }
    }
}

impl Logs {
    /// The layer that fills the buffers. A program with a subscriber of its own adds it there.
    pub fn layer<S>(self: &Arc<Self>) -> impl Layer<S> + use<S>
    where
        S: Subscriber + for<'span> LookupSpan<'span>,
    {
        Feed(self.clone()).with_filter(LevelFilter::DEBUG)
    }

    /// Sets how many entries each buffer keeps, and from which level entries are copied to stderr.
    #[doc(hidden)]
    pub fn configure(&self, capacity: usize, echo: LevelFilter) {
        let mut rings = self.rings.lock();
        (rings.capacity, rings.echo) = (capacity, echo);
    }

    /// Every log buffer as text. Gives up if the buffers stay locked, as they may be during a panic.
    #[doc(hidden)]
    pub fn snapshot(&self) -> Option<String> {
        let rings = self.rings.try_lock_for(std::time::Duration::from_millis(100))?;
        let buffer = |(name, entries): (_, &VecDeque<Entry>)| {
            let lines: String =
                entries.iter().map(|it| printable(&it.to_string()) + "\n").collect();
            format!("BUFFER {name}:\n{lines}")
        };
        Some(rings.buffers.iter().map(buffer).collect())
    }

    pub(super) fn buffer_names(&self) -> Vec<String> {
        self.rings.lock().buffers.keys().cloned().collect()
    }

    pub(super) fn table_names(&self) -> Vec<String> {
        self.rings.lock().tables.keys().cloned().collect()
    }

    /// Writes the last `tail` entries, or all of them for 0.
    pub(super) fn dump_buffer(&self, name: &str, tail: usize, out: &mut Dump) {
        if let Some(entries) = self.rings.lock().buffers.get(name) {
            let skipped = if tail == 0 { 0 } else { entries.len().saturating_sub(tail) };
            entries.iter().skip(skipped).for_each(|entry| out.line(entry));
        }
    }

    pub(super) fn dump_table(&self, name: &str, out: &mut Dump) {
        if let Some(table) = self.rings.lock().tables.get(name) {
            table.dump(name, out);
        }
    }

    fn record_columns(&self, table: &str, columns: Vec<(&'static str, String)>) {
        let Rings { capacity, tables, .. } = &mut *self.rings.lock();
        if let Some(table) = bounded_entry(tables, format!("{table}-table")) {
            columns.iter().for_each(|(column, value)| table.record(column, value, *capacity));
        }
    }

    fn record_entry(&self, metadata: &Metadata<'static>, fields: Fields) {
        let (origin, module) =
            metadata.target().split_once("::").unwrap_or((metadata.target(), ""));
        let origin = origin.trim_start_matches("sysui_");
        let name = fields.buffer.unwrap_or_else(|| origin.replace('_', "-"));
        let mut text = fields.message;
        for (field, value) in fields.rest {
            write!(text, " {field}={value}").ok();
        }
        let entry = Entry {
            time: Timestamp::now(),
            level: *metadata.level(),
            tag: module.rsplit("::").next().filter(|tag| !tag.is_empty()).unwrap_or(origin),
            text: shorten(&text, LONGEST_ENTRY).into_owned(),
        };
        // Not under the lock: stderr may block.
        if entry.level <= self.rings.lock().echo {
            let level = entry.level.as_str().to_lowercase();
            writeln!(std::io::stderr(), "{level}: {name}: {}", printable(&entry.text)).ok();
        }
        let Rings { capacity, buffers, .. } = &mut *self.rings.lock();
        if let Some(entries) = bounded_entry(buffers, format!("{name}-log")) {
            entries.push_back(entry);
            entries.drain(..entries.len().saturating_sub(*capacity));
        }
    }
}

fn bounded_entry<T: Default>(map: &mut BTreeMap<String, T>, name: String) -> Option<&mut T> {
    (map.len() < MOST_BUFFERS || map.contains_key(&name)).then(|| map.entry(name).or_default())
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = &self.level.as_str()[..1];
        write!(f, "{} {level} {}: {}", local_time(self.time), self.tag, self.text)
    }
}

struct Feed(Arc<Logs>);

impl<S: Subscriber> Layer<S> for Feed {
    fn on_event(&self, event: &Event<'_>, _: Context<'_, S>) {
        let mut fields = Fields::default();
        event.record(&mut fields);
        match &fields.table {
            Some(table) => self.0.record_columns(table, fields.rest),
            None => self.0.record_entry(event.metadata(), fields),
        }
    }
}

#[derive(Default)]
struct Fields {
    message: String,
    buffer: Option<String>,
    table: Option<String>,
    rest: Vec<(&'static str, String)>,
}

impl Visit for Fields {
    fn record_str(&mut self, field: &Field, value: &str) {
        let value = value.to_owned();
        match field.name() {
            "message" => self.message = value,
            "buffer" => self.buffer = Some(value),
            "table" => self.table = Some(value),
            name => self.rest.push((name, value)),
        }
    }

    fn record_debug(&mut self, field: &Field, value: &dyn fmt::Debug) {
        self.record_str(field, &format!("{value:?}"));
    }
}
