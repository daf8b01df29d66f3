//! `sysui demo`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser, ValueEnum};
use parking_lot::Mutex;
use shaku::Component;
use sysui_core::{Call, Changes, Command, CommandError, CommandResult, Publish, Reply};

use crate::{
    demo::{Demo, keys::Keys, network},
    repository::Repository,
};

/// Show a made-up status bar, with the commands of Android's demo mode
#[derive(Parser)]
#[command(after_help = "Example: sysui demo network wifi=show level=3 fully=true")]
struct Args {
    #[arg(ignore_case = true)]
    command: Verb,
    #[arg(value_name = "KEY=VALUE")]
    keys: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Verb {
    /// Start demo mode, as every command but exit does too
    Enter,
    /// Show the device's state again
    Exit,
    /// hhmm=0941, or millis since 1970
    Clock,
    /// level=0..100; plugged, powersave, present=true|false
    Battery,
    /// wifi, mobile, ethernet, airplane=show|hide; level=0..4, fully, ssid, slot, datatype, roam
    Network,
    /// bluetooth=connected, zen=dnd, volume=vibrate; alarm, cast, hotspot, location, mute=show
    Status,
    /// visible=true|false
    Notifications,
    /// name=TEXT
    Operator,
    /// Scripts written for Android send these two, which have nothing to change here.
    #[value(hide = true, alias = "volume")]
    Bars,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct DemoCommand {
    #[shaku(inject)]
    repository: Arc<Repository>,
    /// Keeps two commands at once from losing one's change.
    #[shaku(force_default)]
    turn: Mutex<()>,
}

#[async_trait]
impl Command for DemoCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let Args { command, keys } = call.args()?;
        let _turn = self.turn.lock();
        let demo = Keys::new(&keys).and_then(|keys| self.next(command, &keys));
        self.repository.demo.publish(demo.map_err(CommandError::usage)?);
        Ok(Reply::done())
    }
}

impl DemoCommand {
    /// It works on a copy, so a command with a mistake changes nothing.
    fn next(&self, verb: Verb, keys: &Keys) -> Result<Option<Demo>, String> {
        let (repository, now) = (&self.repository, &Changes::default());
        let entered = || Demo::new(repository.time(now).0, repository.power(now));
        let mut demo = repository.demo(now, Demo::clone).unwrap_or_else(entered);
        match verb {
            Verb::Exit => return keys.allow([]).map(|()| None),
            Verb::Enter => keys.allow([])?,
            Verb::Clock => demo.clock(keys, &repository.zone(now))?,
            Verb::Battery => demo.battery(keys)?,
            Verb::Network => network::apply(&mut demo.networks, keys)?,
            Verb::Status => demo.status(keys)?,
            Verb::Notifications => {
                keys.allow(["visible"])?;
                demo.hides_notifications = keys.flag("visible")? == Some(false);
            }
            Verb::Operator => {
                keys.allow(["name"])?;
                demo.operator = keys.get("name").map(str::to_owned);
            }
            Verb::Bars => {}
        }
        Ok(Some(demo))
    }
}
