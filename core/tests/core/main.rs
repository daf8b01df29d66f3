//! The graph, the lifecycle, diagnostics and commands, through their public interfaces.

mod compile_errors;
mod diagnostics;
mod graph;
mod lifecycle;
mod random_graphs;
mod scopes;
mod text;

use std::sync::Arc;

use sysui_core::{
    Binder, CommandResult, Commands, Console, Graph, Module, RunningShell, Shell, WiringError,
};

/// A root module made of a closure.
struct Root<F>(F);

impl<F: Fn(&mut Binder) + 'static> Module for Root<F> {
    fn configure(&self, binder: &mut Binder) {
        self.0(binder);
    }
}

fn build(configure: impl Fn(&mut Binder) + 'static) -> Result<Shell, WiringError> {
    Shell::new(Graph::new(Root(configure))?)
}

struct NoConsole;

impl Console for NoConsole {}

async fn command(shell: &RunningShell, line: &str) -> CommandResult {
    let words: Vec<_> = line.split(' ').map(String::from).collect();
    let commands: Arc<Commands> = shell.graph().get().unwrap();
    commands.run(&words, &mut NoConsole).await
}
