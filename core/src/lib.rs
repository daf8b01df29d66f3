//! sysui's object graph, lifecycle, diagnostics and commands, for a program with no screen.
//!
//! A root [`Module`] makes a [`Graph`], and a [`Shell`] starts and supervises its [`CoreStartable`]s.
//!
//! ```
#![doc = include_str!("../examples/daemon.rs")]
//! ```

mod command;
mod diagnostics;
mod graph;
mod lifecycle;
mod publish;
#[doc(hidden)]
pub mod text;

pub use async_trait::async_trait;
pub use command::{Call, Command, CommandError, CommandResult, Commands, Console, Reply};
pub use diagnostics::{Check, Dump, DumpPriority, Dumpable, Findings, Logs};
pub use graph::{
    Binder, Binding, ChildScope, Factory, Global, Graph, Implements, Injector, Lazy, Module,
    Optional, Scope, Sees, SysUi, WindowManager, WiringError, WiringErrorKind,
};
#[doc(hidden)]
pub use lifecycle::Spawner;
pub use lifecycle::{
    Configuration, CoreStartable, Lifecycle, LifecycleError, Members, OpenScope, RunningShell,
    Scopes, Shell, StartContext, StartError, StartOptions, StartableState, StartableStatus,
    TaskOutcome,
};
pub use publish::{Changes, Publish};
pub use shaku::{Component, Interface, Provider};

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
