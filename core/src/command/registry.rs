//! Finds a command by name and runs it.

use std::{
    collections::{BTreeMap, HashMap},
    panic::AssertUnwindSafe,
    sync::Arc,
};

use clap::error::ErrorKind;
use futures_util::FutureExt;
use parking_lot::Mutex;
use serde_json::json;

use super::{Call, Command, CommandError, CommandResult, Console, Reply};
use crate::{
    Lifecycle, Members, binding,
    text::{panic_message, program, unknown_name, with_program_name},
};

const MOST_WORDS: usize = 1000;

/// Every contributed [`Command`].
///
/// A startable that has a command itself injects this through `Lazy`.
pub struct Commands {
    commands: Arc<Members<dyn Command>>,
    /// For the commands that have been used. Building one takes longer than most commands do.
    parsers: Mutex<HashMap<String, clap::Command>>,
    lifecycle: Arc<Lifecycle>,
}

binding!(
    Commands = |it| Commands { commands: it.get(), parsers: Mutex::default(), lifecycle: it.get() },
    in SysUi
);

impl Commands {
    /// Runs `words[0]` with the rest as its arguments, and returns once its effects have settled.
    pub async fn run(&self, words: &[String], console: &mut dyn Console) -> CommandResult {
        let (command, matches) = match self.parse(words) {
            Ok(parsed) => parsed,
            Err(answer) => return answer,
        };
        self.commands.await_ready(&words[0]).await.map_err(CommandError::failed)?;
        let outcome =
            AssertUnwindSafe(command.run(&mut Call { matches, console })).catch_unwind().await;
        self.lifecycle.settle().await;
        outcome.unwrap_or_else(|payload| {
            Err(CommandError::failed(format!(
                "`{}` panicked: {}",
                words[0],
                panic_message(&*payload)
            )))
        })
    }

    /// The help or the usage error that `words` would get, without running anything.
    pub fn explain(&self, words: &[String]) -> Option<CommandResult> {
        self.parse(words).err()
    }

    /// The usage of every command, in the order of their names.
    pub fn usages(&self) -> impl Iterator<Item = clap::Command> {
        self.sorted().map(|(name, command)| command.usage().name(name.to_owned()))
    }

    fn sorted(&self) -> impl Iterator<Item = (&str, &Arc<dyn Command>)> {
        BTreeMap::from_iter(self.commands.all()).into_iter()
    }

    fn parse(&self, words: &[String]) -> Result<(&dyn Command, clap::ArgMatches), CommandResult> {
        if words.len() > MOST_WORDS {
            return Err(Err(CommandError::usage(format!(
                "a command has at most {MOST_WORDS} words"
            ))));
        }
        let helps = words.iter().take_while(|word| *word == "help").count();
        let [name, rest @ ..] = &words[helps..] else { return Err(Ok(self.overview())) };
        let rest = rest.iter().map(String::as_str).chain((helps > 0).then_some("--help"));
        let Some((_, command)) = self.commands.all().find(|(key, _)| key == name) else {
            let names = self.sorted().map(|(key, _)| key).chain(["help"]);
            return Err(Err(CommandError::usage(unknown_name("command", name, names))));
        };
        let mut parsers = self.parsers.lock();
        let parser = parsers.entry(name.clone()).or_insert_with(|| {
            command
                .usage()
                .name(name)
                .bin_name(format!("{} {name}", program()))
                .no_binary_name(true)
        });
        let matches = parser.try_get_matches_from_mut(rest).map_err(|error| {
            let text = error.render().to_string();
            match error.kind() {
                ErrorKind::DisplayHelp => Ok(Reply::text(with_program_name(&text))),
                _ => Err(CommandError::usage(text.trim_start_matches("error: ").trim_end())),
            }
        })?;
        Ok((&**command, matches))
    }

    fn overview(&self) -> Reply {
        let summary = |usage: clap::Command| json!({ "name": usage.get_name(), "about": usage.get_about().map(|about| with_program_name(&about.to_string())) });
        let cell = |value: &serde_json::Value| value.as_str().unwrap_or_default().to_owned();
        let summaries: Vec<_> = self.usages().map(summary).collect();
        Reply::table(&summaries, |it| [format!("  {}", cell(&it["name"])), cell(&it["about"])])
    }
}
