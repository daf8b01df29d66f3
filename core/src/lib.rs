//! The object graph, the lifecycle, diagnostics and the command registry. Knows no feature.

mod command;
mod diagnostics;
mod graph;
mod lifecycle;
mod publish;
pub mod text;

pub use command::{Call, Command, CommandError, CommandResult, Commands, Console, Reply};
pub use diagnostics::{Check, Dump, DumpPriority, Dumpable, Findings, Logs};
pub use graph::{
    Binder, Binding, Factory, Global, Graph, Implements, Injector, Lazy, Module, Scope, Sees,
    SysUi, WindowManager, WiringError, WiringErrorKind,
};
pub use lifecycle::{
    Configuration, CoreStartable, Lifecycle, LifecycleError, RunningShell, Shell, Spawner,
    StartContext, StartError, StartOptions, StartableState, StartableStatus, TaskOutcome,
};
pub use publish::{Changes, Publish};

/// The commands that every shell has.
struct CoreCommands;

impl Module for CoreCommands {
    fn configure(&self, binder: &mut Binder) {
        command::contribute(binder);
        binder.contribute_with::<dyn Command>("dump", |inject| {
            std::sync::Arc::new(diagnostics::DumpCommand::new(inject))
        });
    }
}

/// What `binding!` expands to.
#[doc(hidden)]
pub mod internal {
    pub use crate::graph::{Declaration, FromValue, probe};
}
