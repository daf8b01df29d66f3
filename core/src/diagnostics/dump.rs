//! How a component describes its state.

use std::{fmt::Display, sync::Arc};

use shaku::Interface;

use crate::text::printable;

/// Something that can describe its state for `sysui dump`.
///
/// Make it a supertrait of an injected trait, or implement it for an injected struct, and the built
/// object is registered under that name.
pub trait Dumpable: Interface {
    /// Writes the current state. It must be quick, and must hold no secret.
    fn dump(&self, _out: &mut Dump) {}

    /// Whether a plain `sysui dump` includes this one.
    fn dump_priority(&self) -> DumpPriority {
        DumpPriority::Critical
    }
}

impl<T: Dumpable + ?Sized> Dumpable for Arc<T> {
    fn dump(&self, out: &mut Dump) {
        T::dump(self, out);
    }

    fn dump_priority(&self) -> DumpPriority {
        T::dump_priority(self)
    }
}

/// Which dumps a dumpable is part of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
#[value(rename_all = "UPPER")]
#[non_exhaustive]
pub enum DumpPriority {
    /// Short and quick: part of a plain `sysui dump`.
    Critical,
    /// Long or slow: only when asked for.
    Normal,
}

/// The lines of one section of a dump.
#[derive(Debug, Default)]
pub struct Dump {
    pub(super) lines: Vec<String>,
    indent: usize,
}

impl Dump {
    /// Adds one line. Control characters in it are escaped.
    pub fn line(&mut self, text: impl Display) {
        self.lines.push(format!(
            "{:indent$}{}",
            "",
            printable(&text.to_string()),
            indent = self.indent
        ));
    }

    /// Adds the line `name: value`.
    pub fn field(&mut self, name: &str, value: impl Display) {
        self.line(format_args!("{name}: {value}"));
    }

    /// Adds a heading, and indents what `write` adds.
    pub fn group(&mut self, heading: impl Display, write: impl FnOnce(&mut Self)) {
        self.line(format_args!("{heading}:"));
        self.indent += 2;
        write(self);
        self.indent -= 2;
    }
}
