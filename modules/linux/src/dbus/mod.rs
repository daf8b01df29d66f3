//! Copies of what daemons publish on the system bus, kept up to date by their signals, and servers
//! on the session bus.

mod feed;
mod mirror;
mod objects;
pub mod session;
mod system_bus;

pub use mirror::Mirror;
pub use objects::{Object, Objects, Properties};
pub use system_bus::{SystemBus, socket};

/// A daemon, and the part of it to copy.
pub struct Daemon {
    /// What errors call it.
    pub title: &'static str,
    /// Its name on the bus.
    pub name: &'static str,
    /// What to copy.
    pub source: Source,
    /// When it runs.
    pub runs: Runs,
}

/// Who starts a daemon, and whether it stays.
#[derive(Clone, Copy, PartialEq)]
pub enum Runs {
    /// The system starts it, or nobody does.
    WithTheSystem,
    /// The bus may start it for us.
    OnceAsked,
    /// It ends when it is idle, which is no trouble.
    Briefly,
}

/// The part of a daemon to copy.
#[expect(missing_docs, reason = "each variant explains its fields")]
pub enum Source {
    /// Every object that the ObjectManager at `path` lists with one of the interfaces.
    Manager { path: &'static str, interfaces: &'static [&'static str] },
    /// One interface of one object.
    Single { path: &'static str, interface: &'static str },
}

/// The interface through which properties are read and set.
pub const PROPERTIES: &str = "org.freedesktop.DBus.Properties";
const OBJECT_MANAGER: &str = "org.freedesktop.DBus.ObjectManager";
/// The bus's own name, which is also that of its interface.
pub const BUS: &str = "org.freedesktop.DBus";
