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

use crate::Binder;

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

pub(crate) fn contribute(binder: &mut Binder) {
    binder.eager::<Commands>();
    binder.contribute::<lifecycle::Status>("status");
    binder.contribute::<lifecycle::Blame>("blame");
    binder.contribute::<lifecycle::Restart>("restart");
    binder.contribute_with::<dyn Command>("graph", |inject| Arc::new(lifecycle::Dot::new(inject)));
    binder.contribute::<state::State>("state");
    binder.contribute::<state::Watch>("watch");
}
