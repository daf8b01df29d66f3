//! Commands: what features register, and the registry that runs them.

mod call;
mod lifecycle;
mod registry;
mod reply;
mod state;

use std::sync::Arc;

use async_trait::async_trait;
pub use call::{Call, Console};
pub use registry::Commands;
pub use reply::{CommandError, CommandResult, Reply};
use shaku::Interface;

use crate::{Binder, Module, diagnostics::DumpCommand};

/// One word of the command line. Contribute it under that word, and `sysui help` lists it.
#[async_trait]
pub trait Command: Interface {
    /// The arguments and the help text, usually `MyArgs::command()`. Its name is replaced by the key.
    ///
    /// It must be the same each time.
    fn usage(&self) -> clap::Command;

    /// Does the work. Return only once the effect can be seen by the next command.
    async fn run(&self, call: &mut Call<'_>) -> CommandResult;
}

/// The commands that every shell has.
pub(crate) struct CoreCommands;

impl Module for CoreCommands {
    fn configure(&self, binder: &mut Binder) {
        binder.eager::<Commands>();
        binder.contribute::<lifecycle::Status>("status");
        binder.contribute::<lifecycle::Blame>("blame");
        binder.contribute::<lifecycle::Restart>("restart");
        binder.contribute_with::<dyn Command>("graph", |it| Arc::new(lifecycle::Dot::new(it)));
        binder.contribute_with::<dyn Command>("dump", |it| Arc::new(DumpCommand::new(it)));
        binder.contribute::<state::State>("state");
        binder.contribute::<state::Watch>("watch");
    }
}
