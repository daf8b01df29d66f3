//! Copies of what daemons publish on the system bus, kept up to date by their signals.

mod connection;
mod mirror;
mod objects;

pub(crate) use connection::{serve, socket};
pub(crate) use mirror::Mirror;
pub(crate) use objects::{Object, Objects};

/// A daemon, and the part of it to copy.
pub(crate) struct Daemon {
    /// What errors call it.
    pub title: &'static str,
    /// Its name on the bus.
    pub name: &'static str,
    pub source: Source,
    /// Whether the bus may start it for us.
    pub activate: bool,
}

pub(crate) enum Source {
    /// Every object that the ObjectManager at `path` lists with one of the interfaces.
    Manager { path: &'static str, interfaces: &'static [&'static str] },
    /// One interface of one object.
    Single { path: &'static str, interface: &'static str },
}

const PROPERTIES: &str = "org.freedesktop.DBus.Properties";
const OBJECT_MANAGER: &str = "org.freedesktop.DBus.ObjectManager";
pub(crate) const BUS: &str = "org.freedesktop.DBus";
