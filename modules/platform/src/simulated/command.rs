//! `sysui sim`. Each simulated device contributes its own subcommand and its field of `sim show`.

use std::{
    collections::{BTreeMap, HashMap},
    sync::Arc,
};

use async_trait::async_trait;
use clap::{ArgMatches, Parser, ValueEnum};
use serde::Serialize;
use serde_json::{Value, json};
use shaku::{Component, Interface};
use sysui_core::{Binder, Call, Command, CommandError, CommandResult, Reply};

/// Lets a module put a fake under the command `sim`.
pub trait SimBinder {
    /// Adds `sim NAME`, which parses `Args` and applies them to a clone of `device`.
    fn sim_command<Args: Parser + 'static, Device: Clone + Interface>(
        &mut self,
        name: &str,
        device: &Device,
        apply: fn(Args, &Device) -> CommandResult,
    );

    /// Adds a field to `sim show`.
    fn sim_field<Device: Clone + Interface, State: Serialize + 'static>(
        &mut self,
        name: &str,
        device: &Device,
        read: fn(&Device) -> State,
    );
}

impl SimBinder for Binder {
    #[track_caller]
    fn sim_command<Args: Parser + 'static, Device: Clone + Interface>(
        &mut self,
        name: &str,
        device: &Device,
        apply: fn(Args, &Device) -> CommandResult,
    ) {
        let device = device.clone();
        let run = move |matches: &ArgMatches| {
            apply(Args::from_arg_matches(matches).map_err(CommandError::usage)?, &device)
        };
        let subcommand = Arc::new(Subcommand { usage: Args::command, run: Box::new(run) });
        self.contribute_with(name, move |_| subcommand.clone());
    }

    #[track_caller]
    fn sim_field<Device: Clone + Interface, State: Serialize + 'static>(
        &mut self,
        name: &str,
        device: &Device,
        read: fn(&Device) -> State,
    ) {
        let device = device.clone();
        let field = Arc::new(Field(Box::new(move || json!(read(&device)))));
        self.contribute_with(name, move |_| field.clone());
    }
}

/// The argument of a subcommand that switches something.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Toggle {
    #[value(aliases = ["true", "1", "show", "near", "covered"])]
    On,
    #[value(aliases = ["false", "0", "hide", "far", "uncovered"])]
    Off,
}

struct Subcommand {
    usage: fn() -> clap::Command,
    run: Box<Run>,
}

type Run = dyn Fn(&ArgMatches) -> CommandResult + Send + Sync;

struct Field(Box<dyn Fn() -> Value + Send + Sync>);

#[derive(Component)]
#[shaku(interface = Command)]
pub(super) struct SimCommand {
    #[shaku(inject)]
    subcommands: HashMap<String, Arc<Subcommand>>,
    #[shaku(inject)]
    fields: HashMap<String, Arc<Field>>,
}

#[async_trait]
impl Command for SimCommand {
    fn usage(&self) -> clap::Command {
        let by_name: BTreeMap<_, _> = self.subcommands.iter().collect();
        clap::Command::new("sim")
            .about("Change the simulated device")
            .subcommand_required(true)
            .arg_required_else_help(true)
            .subcommand(clap::Command::new("show").about("Print the device's state"))
            .subcommands(by_name.into_iter().map(|(name, sub)| (sub.usage)().name(name)))
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let chosen = call.matches().subcommand();
        match chosen.and_then(|(name, matches)| Some((self.subcommands.get(name)?, matches))) {
            Some((subcommand, matches)) => (subcommand.run)(matches),
            None => Ok(self.show()),
        }
    }
}

impl SimCommand {
    fn show(&self) -> Reply {
        let fields = self.fields.iter().map(|(name, field)| (name, (field.0)()));
        Reply::json(BTreeMap::from_iter(fields))
    }
}
