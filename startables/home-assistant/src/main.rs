//! A provider of Home Assistant's devices as sysui controls.

mod connection;
mod device;
mod entity;
mod home;
mod link;
mod model;
mod setup;
mod tls;

use std::{
    io::{self, Write},
    path::PathBuf,
    process::ExitCode,
    time::Duration,
};

use clap::Parser;
use sysui_sdk::{
    Provider, Result,
    controls::{Action, ControlsService, Response, Stream},
};
use tokio::{
    runtime::{Builder, Handle},
    sync::{mpsc, oneshot},
    time::timeout,
};

use crate::{
    connection::{Address, Failure, Server},
    link::Job,
    setup::Setup,
};

/// Under the shell's usual 5 s, after which it would end this program.
const LONGEST_ACTION: Duration = Duration::from_secs(4);

/// Offers Home Assistant's devices to sysui as controls. The shell starts it from a manifest.
#[derive(Parser)]
#[command(version, subcommand_negates_reqs = true, args_conflicts_with_subcommands = true)]
struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    /// Where Home Assistant is, such as ws://homeassistant.local:8123 or wss://home.example
    #[arg(long, required = true)]
    url: Option<Address>,
    /// A file that holds a long-lived access token
    #[arg(long, required = true)]
    token_file: Option<PathBuf>,
    /// Certificates in PEM to trust for wss, in place of the system's
    #[arg(long)]
    ca_file: Option<PathBuf>,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Try an address and a token from stdin, and install this program as a provider
    Setup(Setup),
}

fn main() -> ExitCode {
    let Err(error) = run(Args::parse()) else { return ExitCode::SUCCESS };
    writeln!(io::stderr(), "error: {error}").ok();
    ExitCode::FAILURE
}

fn run(args: Args) -> std::result::Result<(), Failure> {
    let runtime = Builder::new_multi_thread().worker_threads(1).enable_all().build()?;
    if let Some(Command::Setup(setup)) = args.command {
        return Ok(writeln!(io::stdout(), "{}", runtime.block_on(setup.run())?)?);
    }
    let (address, token_file) =
        args.url.zip(args.token_file).ok_or("give --url and --token-file")?;
    let (jobs, queue) = mpsc::unbounded_channel();
    runtime.spawn(link::run(Server { address, ca_file: args.ca_file }, token_file, queue));
    let outcome =
        Provider::new().controls(Service { jobs, runtime: runtime.handle().clone() }).run();
    // A name lookup that hangs must not keep the process alive.
    runtime.shutdown_background();
    Ok(outcome?)
}

/// Hands each of the shell's calls to the task that owns the connection.
struct Service {
    jobs: mpsc::UnboundedSender<Job>,
    runtime: Handle,
}

impl Service {
    fn queue(&self, job: Job) -> Result {
        self.jobs.send(job).map_err(|_| "the link to Home Assistant has ended".into())
    }
}

impl ControlsService for Service {
    fn load_all(&mut self, stream: Stream) -> Result {
        self.queue(Job::Load { stream, suggested: false })
    }

    fn load_suggested(&mut self, stream: Stream) -> Result {
        self.queue(Job::Load { stream, suggested: true })
    }

    fn subscribe(&mut self, ids: Vec<String>, stream: Stream) -> Result {
        self.queue(Job::Subscribe { ids, stream })
    }

    fn perform(&mut self, id: &str, action: Action, challenge: Option<&str>) -> Result<Response> {
        let (reply, response) = oneshot::channel();
        self.queue(Job::Perform {
            id: id.to_owned(),
            action,
            challenge: challenge.map(String::from),
            reply,
        })?;
        match self.runtime.block_on(async { timeout(LONGEST_ACTION, response).await }) {
            Ok(Ok(response)) => response,
            Ok(Err(_)) => Err("the connection to Home Assistant was lost".into()),
            Err(_) => {
                Err(format!("Home Assistant did not answer within {LONGEST_ACTION:?}").into())
            }
        }
    }
}
