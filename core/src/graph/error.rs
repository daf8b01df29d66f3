//! What can be wrong with a graph.

use std::{
    fmt,
    panic::{self, AssertUnwindSafe, Location},
};

use crate::text::short_type_name;

/// Why a graph cannot be built. The message names the parts and the lines that registered them.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct WiringError {
    kind: WiringErrorKind,
    message: String,
}

/// The kinds of [`WiringError`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum WiringErrorKind {
    /// Components inject each other, or startables wait for each other.
    Cycle,
    /// Two members of a set, or two startables, share a name.
    Duplicate,
    /// Two modules bind one thing, and neither includes the other.
    Conflict,
    /// An `after`, `remove` or `replace` names something that does not exist.
    Absent,
    /// A service is injected while its module is excluded.
    Excluded,
    /// Something without a default is injected, and no module binds it.
    Unbound,
    /// A constructor panicked.
    Panicked,
    /// A part injects one that lives only in a child scope.
    Scope,
}

impl WiringError {
    pub(crate) fn new(kind: WiringErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    /// Which kind of mistake this is.
    pub fn kind(&self) -> WiringErrorKind {
        self.kind
    }

    /// shaku's constructors cannot return an error, so it unwinds through them to [`catch`].
    pub(crate) fn raise(self) -> ! {
        panic::resume_unwind(Box::new(self))
    }
}

pub(crate) fn catch<T>(build: impl FnOnce() -> T) -> Result<T, WiringError> {
    panic::catch_unwind(AssertUnwindSafe(build)).map_err(|payload| match payload.downcast() {
        Ok(error) => *error,
        Err(other) => panic::resume_unwind(other),
    })
}

/// A part of the graph, and the line that registered it.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub type_name: &'static str,
    pub site: &'static Location<'static>,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = short_type_name(self.type_name);
        write!(f, "`{name}` ({}:{})", self.site.file(), self.site.line())
    }
}
