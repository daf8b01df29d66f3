//! Commands for a running shell, and what can be said about them when there is none.

use std::{io::ErrorKind, sync::Arc};

use sysui_core::{CommandError, CommandResult, Commands, Reply};
use sysui_ipc::Client;

use super::{
    args::{Naming, Places},
    terminal::Terminal,
};
use crate::Builder;

pub(super) fn send(
    builder: Builder,
    places: &Places,
    words: &[String],
    mut terminal: Terminal,
) -> Result<(), CommandError> {
    let outcome = ask(builder, places, words, &mut terminal);
    terminal.conclude(outcome)
}

pub(super) fn needs_no_shell(words: &[String]) -> bool {
    matches!(words, [command, action, ..] if command == "providers" && action == "test")
}

/// Runs a command on a graph in which nothing has started.
pub(super) fn run_here(
    builder: Builder,
    words: &[String],
    mut terminal: Terminal,
) -> Result<(), CommandError> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let outcome =
        runtime.block_on(async { own_commands(builder)?.run(words, &mut terminal).await });
    // A built-in provider may be stuck on one of its threads.
    runtime.shutdown_background();
    terminal.conclude(outcome)
}

pub(super) fn help(
    builder: Builder,
    places: &Places,
    command: &[String],
    naming: Naming,
    mut terminal: Terminal,
) -> Result<(), CommandError> {
    let mut usage = naming.usage();
    usage.build();
    if let Some(own) = command.first().and_then(|name| usage.find_subcommand_mut(name)) {
        return Ok(terminal.finish(&Reply::text(own.render_help()))?);
    }
    let mut reply = ask(builder, places, &[&["help".to_owned()], command].concat(), &mut terminal)?;
    if command.is_empty() {
        let own = usage.after_help("Commands for a running shell:").render_help();
        reply.text = format!("{own}{}", reply.text);
    }
    Ok(terminal.finish(&reply)?)
}

pub(super) fn completions(
    builder: Builder,
    shell: clap_complete::Shell,
    naming: Naming,
) -> Result<(), CommandError> {
    let mut usage = naming.usage().subcommands(own_commands(builder)?.usages());
    let program = std::env::args_os().next().map(std::path::PathBuf::from);
    let name = program.as_deref().and_then(|path| path.file_name()?.to_str()).unwrap_or("sysui");
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut usage, name, &mut script);
    Ok(Terminal::new(false)
        .finish(&Reply::text(String::from_utf8_lossy(&script).replace('\t', "    ")))?)
}

fn ask(
    builder: Builder,
    places: &Places,
    words: &[String],
    terminal: &mut Terminal,
) -> CommandResult {
    let socket = places.socket();
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let error = match runtime.block_on(Client::connect(&socket)) {
        Ok(mut client) => return runtime.block_on(client.run(words, terminal)),
        Err(error) => error,
    };
    let socket = socket.display();
    own_commands(builder)?.explain(words).unwrap_or_else(|| {
        Err(CommandError::failed(match error.kind() {
            ErrorKind::NotFound | ErrorKind::ConnectionRefused => {
                format!("no shell is running at {socket}; start one with `sysui run`")
            }
            _ => format!("cannot use the socket {socket}: {error}"),
        }))
    })
}

fn own_commands(builder: Builder) -> Result<Arc<Commands>, CommandError> {
    Ok(builder.configured_graph()?.get()?)
}
