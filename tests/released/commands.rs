//! Commands, their flags and the values that those take.

use clap::Arg;
use sysui::command::Commands;

use crate::{Facts, assert_kept, process::Home, variants};

#[test]
fn each_command_line_still_parses() {
    let mut today = Facts::new();
    for (_, builder) in variants() {
        let commands = builder.build().unwrap().graph().get::<Commands>().unwrap();
        for mut usage in commands.usages() {
            usage.build();
            describe_command(usage.get_name(), &usage, &mut today);
        }
    }
    assert_kept("commands", &today);
}

fn describe_command(path: &str, command: &clap::Command, facts: &mut Facts) {
    let required: Vec<_> = command.get_arguments().filter(|arg| arg.is_required_set()).collect();
    if !command.is_subcommand_required_set() && required.iter().all(|arg| arg.is_positional()) {
        for count in required.len()..=command.get_positionals().count() {
            facts.insert(format!("{path}: runs with {count} arguments"));
        }
    }
    for arg in command.get_arguments().filter(|arg| arg.get_id() != "help") {
        for spelling in spellings(arg) {
            describe_argument(&format!("{path} {spelling}"), arg, facts);
        }
    }
    for subcommand in command.get_subcommands().filter(|sub| sub.get_name() != "help") {
        for name in subcommand.get_all_aliases().chain([subcommand.get_name()]) {
            describe_command(&format!("{path} {name}"), subcommand, facts);
        }
    }
}

fn spellings(arg: &Arg) -> Vec<String> {
    let longs = arg.get_long().into_iter().chain(arg.get_all_aliases().unwrap_or_default());
    let longs = longs.map(|long| format!("--{long}"));
    let short = arg.get_short().map(|short| format!("-{short}"));
    let position = arg.get_index().map(|index| format!("#{index}"));
    longs.chain(short).chain(position).collect()
}

fn describe_argument(path: &str, arg: &Arg, facts: &mut Facts) {
    let range = arg.get_num_args().unwrap();
    for count in range.min_values()..=range.max_values().min(2) {
        facts.insert(format!("{path}: takes {count} values"));
    }
    for value in arg.get_possible_values() {
        facts.extend(value.get_name_and_aliases().map(|word| format!("{path}: may be {word}")));
    }
}

#[test]
fn the_programs_own_commands_and_flags_still_work() {
    let home = Home::new();
    home.write("config.toml", "");
    home.write("script", "sleep 0\nstatus");
    let files = "--config config.toml --script script --socket socket --state-dir state --json";
    for line in [
        format!("--variant phone --platform simulated --display none {files}"),
        format!("run --variant car --display auto {files}"),
        format!("check --variant panel --platform linux --display wayland {files}"),
        "check --display window".to_owned(),
    ] {
        home.run(&line).succeeds();
    }
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        home.run(&format!("completions {shell}")).succeeds();
    }
    for line in ["help", "help tiles", "-h", "--help", "-V", "--version"] {
        home.run(line).succeeds();
    }
}
