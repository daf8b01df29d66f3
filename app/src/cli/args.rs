//! The arguments that the program itself reads.

use std::{ffi::OsString, path::PathBuf};

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use sysui_core::text::{program, with_program_name};

use super::new::NewArgs;
use crate::Platform;

/// A system UI for Linux devices with a screen
#[derive(Parser)]
#[command(disable_help_subcommand = true)]
pub(super) struct Args {
    #[command(subcommand)]
    pub action: Option<Action>,
    #[command(flatten)]
    pub run: RunArgs,
    #[command(flatten)]
    pub places: Places,
    /// Print one JSON value
    #[arg(long, global = true, overrides_with = "json")]
    pub json: bool,
}

#[derive(Subcommand)]
pub(super) enum Action {
    /// Boot the shell; this is the default
    Run(RunArgs),
    /// Validate the config and the provider manifests, and start nothing
    Check(RunArgs),
    /// Print a completion script
    Completions { shell: clap_complete::Shell },
    /// List every command, or explain one
    Help { command: Vec<String> },
    #[command(skip)]
    New(NewArgs),
    #[command(external_subcommand)]
    Remote(Vec<String>),
}

#[derive(clap::Args)]
pub(super) struct RunArgs {
    /// The device
    #[arg(long, value_name = "NAME")]
    pub variant: Option<String>,
    /// What the shell runs on
    #[arg(long, value_enum, default_value_t)]
    pub platform: Platform,
    /// Where the shell is drawn
    #[arg(long, value_enum, default_value_t)]
    pub display: Display,
    /// The config [default: sysui/config.toml in $XDG_CONFIG_HOME, if it exists]
    #[arg(long, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// Boot, run one command a line, and stop; `-` reads stdin
    #[arg(long, value_name = "FILE")]
    pub script: Option<PathBuf>,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(super) enum Display {
    /// wayland for the Linux platform, window for the simulated one, none if there is no display
    #[default]
    Auto,
    /// One layer-shell surface per window
    #[cfg(feature = "display")]
    Wayland,
    /// Everything in one window, over a stand-in app
    #[cfg(feature = "display")]
    Window,
    /// Nowhere; screenshots and input commands still work
    None,
}

#[cfg(feature = "display")]
impl RunArgs {
    pub fn host(&self) -> crate::views::Host {
        use crate::views::Host;
        let is_set = |variable| std::env::var_os(variable).is_some_and(|value| !value.is_empty());
        let has_wayland = is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET");
        match (self.display, self.platform == Platform::Simulated) {
            (Display::Wayland, _) => Host::Wayland,
            (Display::Window, _) => Host::Window,
            (Display::Auto, true) if has_wayland || is_set("DISPLAY") => Host::Window,
            (Display::Auto, false) if has_wayland => Host::Wayland,
            (Display::Auto | Display::None, _) => Host::None,
        }
    }
}

#[derive(clap::Args)]
pub(super) struct Places {
    /// The control socket [default: sysui/control.sock in $XDG_RUNTIME_DIR]
    #[arg(long, global = true, value_name = "PATH")]
    pub socket: Option<PathBuf>,
    /// Holds one folder of state per variant and platform [default: sysui in $XDG_STATE_HOME]
    #[arg(long, global = true, value_name = "FOLDER")]
    pub state_dir: Option<PathBuf>,
}

/// What a program says of itself, apart from its name.
#[derive(Clone, Copy)]
pub(super) struct Naming {
    pub version: &'static str,
    /// Only the reference shell has `new`, because a product may have a command of that name.
    pub offers_new: bool,
}

impl Default for Naming {
    fn default() -> Self {
        Self { version: env!("CARGO_PKG_VERSION"), offers_new: false }
    }
}

impl Naming {
    pub fn usage(self) -> clap::Command {
        let rename = |arg: clap::Arg| {
            let variable =
                format!("{}_{}", program(), arg.get_id()).replace('-', "_").to_uppercase();
            let is_place = ["socket", "state_dir"].contains(&arg.get_id().as_str());
            let help = arg.get_help().map(|help| help.to_string().replace("sysui", program()));
            let arg = arg.help(help.unwrap_or_default());
            if is_place { arg.env(variable) } else { arg }
        };
        let more = "Any other command goes to the running shell; `sysui help` lists them.";
        let mut usage = Args::command().name(program()).version(self.version).mut_args(rename);
        if program() != "sysui" {
            usage = usage.bin_name(program()).about(None::<&str>);
        }
        usage
            .after_help(with_program_name(more))
            .mut_subcommands(|command| command.mut_args(rename))
            .subcommands(self.offers_new.then(NewArgs::command))
    }
}

impl Args {
    /// Exits after printing help, the version or a usage error.
    pub fn from_process<'a>(variants: impl Iterator<Item = &'a str>, naming: Naming) -> Self {
        let variants: Vec<_> = variants.collect();
        let help = format!("The device: {} [default: {}]", variants.join(", "), variants[0]);
        let name_variants = |command: clap::Command| {
            command.mut_arg("variant", |arg| arg.help(&help).hide(variants.len() == 1))
        };
        let usage = name_variants(naming.usage())
            .mut_subcommand("run", name_variants)
            .mut_subcommand("check", name_variants);
        let mut matches = usage.get_matches_from(arrange(std::env::args_os()));
        let is_new = naming.offers_new && matches.subcommand_name() == Some("new");
        let new = is_new.then(|| matches.remove_subcommand()).flatten();
        let read = || {
            let mut args = Self::from_arg_matches(&matches)?;
            if let Some((_, new)) = new {
                args.action = Some(Action::New(NewArgs::from_arg_matches(&new)?));
            }
            Ok(args)
        };
        read().unwrap_or_else(|error: clap::Error| error.exit())
    }
}

/// Lets options stand anywhere: the global ones go before a command that clap passes on unread, and
/// `run` or `check` goes before its own.
fn arrange(mut words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let (mut front, mut back) = (Vec::from_iter(words.next()), Vec::new());
    while let Some(word) = words.next() {
        match word.to_str().unwrap_or_default() {
            "--" => back.extend([word].into_iter().chain(&mut words)),
            "--socket" | "--state-dir" => front.extend([word].into_iter().chain(words.next())),
            text if text == "--json"
                || text.starts_with("--socket=")
                || text.starts_with("--state-dir=") =>
            {
                front.push(word)
            }
            _ => back.push(word),
        }
    }
    let mut first = 0;
    while let Some(option) =
        back.get(first).and_then(|word| word.to_str()).filter(|it| it.starts_with("--"))
    {
        first += if option.contains('=') { 1 } else { 2 };
    }
    if back.get(first).is_some_and(|word| word == "run" || word == "check") {
        back[..=first].rotate_right(1);
    }
    [front, back].concat()
}
