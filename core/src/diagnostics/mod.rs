//! What the shell can say about itself: dumps, log buffers and table buffers.

mod check;
mod command;
mod dump;
mod logs;
mod table;

pub use check::{Check, Findings};
pub(crate) use command::DumpCommand;
pub use dump::{Dump, DumpPriority, Dumpable};
use jiff::{Timestamp, tz::TimeZone};
pub use logs::Logs;

fn local_time(time: Timestamp) -> impl std::fmt::Display {
    TimeZone::system().to_datetime(time).strftime("%m-%d %H:%M:%S%.3f")
}
