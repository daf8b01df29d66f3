//! A table buffer: the latest changes to each column of some state.

use std::collections::{HashMap, VecDeque};

use jiff::Timestamp;

use super::{Dump, local_time};
use crate::text::shorten;

const LONGEST_VALUE: usize = 500;

#[derive(Default)]
pub(super) struct Table {
    ring: VecDeque<Change>,
    current: HashMap<&'static str, String>,
    /// Each column's last change to leave the ring, so that a dump still shows every column.
    evicted: HashMap<&'static str, Change>,
    recorded: u64,
}

struct Change {
    number: u64,
    time: Timestamp,
    column: &'static str,
    value: String,
}

impl Table {
    /// Records the column's value if it differs from the last one.
    pub fn record(&mut self, column: &'static str, value: &str, capacity: usize) {
        let value = shorten(value, LONGEST_VALUE).into_owned();
        let value = match self.current.insert(column, value.clone()) {
            Some(last) if last == value => return,
            Some(_) => value,
            None => format!("**{value}"),
        };
        self.recorded += 1;
        self.ring.push_back(Change {
            number: self.recorded,
            time: Timestamp::now(),
            column,
            value,
        });
        let excess = self.ring.len().saturating_sub(capacity);
        self.evicted.extend(self.ring.drain(..excess).map(|change| (change.column, change)));
    }

    pub fn dump(&self, name: &str, out: &mut Dump) {
        out.field("SystemUI StateChangeTableSection START", name);
        out.line("version 1");
        let mut evicted: Vec<_> = self.evicted.values().collect();
        evicted.sort_by_key(|change| change.number);
        for Change { time, column, value, .. } in evicted.into_iter().chain(&self.ring) {
            out.line(format_args!("{}|{column}|{value}", local_time(*time)));
        }
        out.field("SystemUI StateChangeTableSection END", name);
    }
}
