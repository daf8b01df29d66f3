//! `sysui run`.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use sd_notify::NotifyState;
use serde_json::json;
use sysui_core::{CommandError, Commands, Lifecycle, Reply, Shell, StartableState, text::program};
use tokio::{
    select,
    signal::unix::{SignalKind, signal},
};

use super::{
    args::{Places, RunArgs},
    script::Script,
    state_folder::DeviceName,
    terminal::Terminal,
};
use crate::{Builder, logging};

pub(super) fn run(
    mut builder: Builder,
    variant: &DeviceName,
    args: &RunArgs,
    places: &Places,
    terminal: Terminal,
    began: Instant,
) -> Result<(), CommandError> {
    #[cfg(target_env = "gnu")]
    super::heap::keep_small();
    let script = args.script.as_deref().map(Script::open).transpose()?;
    // A script leaves the usual socket to the shell that may be running there.
    if script.is_none() || places.socket.is_some() {
        builder = builder.socket(places.socket());
    }
    #[cfg(feature = "display")]
    {
        builder = builder.display(args.host());
    }
    let state = variant.state_folder(places, args.platform)?;
    let shell = builder.state_dir(state).build()?;
    logging::install(shell.graph())?;
    let runtime = tokio::runtime::Builder::new_multi_thread()
        .worker_threads(2)
        // Spare threads leave soon after boot, and do not wake an idle shell later.
        .thread_keep_alive(Duration::from_millis(500))
        .enable_all()
        .build()?;
    let outcome = runtime.block_on(async {
        stop_on_signals(shell.lifecycle().clone())?;
        match script {
            Some(script) => run_script(shell, script, terminal).await,
            None => serve(shell, variant.as_str(), places, terminal, began).await,
        }
    });
    // A startable that still blocks its thread must not keep the process alive.
    runtime.shutdown_background();
    outcome
}

async fn run_script(shell: Shell, script: Script, terminal: Terminal) -> Result<(), CommandError> {
    let shell = shell.boot().await?;
    let commands = shell.graph().get::<Commands>()?;
    let outcome = select! {
        outcome = script.run(&commands, terminal) => outcome,
        () = shell.lifecycle().shutting_down() => Err(CommandError::failed("the shell stopped before the script ended")),
    };
    shell.stop().await?;
    outcome
}

async fn serve(
    shell: Shell,
    variant: &str,
    places: &Places,
    terminal: Terminal,
    began: Instant,
) -> Result<(), CommandError> {
    let mut shell = shell.boot().await?;
    // Neither a closed stdout nor a missing systemd is a reason to leave the device without a shell.
    terminal.print(&banner(shell.lifecycle(), variant, places, began.elapsed())).ok();
    sd_notify::notify(&[NotifyState::Ready]).ok();
    shell.lifecycle().shutting_down().await;
    sd_notify::notify(&[NotifyState::Stopping]).ok();
    Ok(shell.stopped().await?)
}

fn banner(lifecycle: &Lifecycle, variant: &str, places: &Places, took: Duration) -> Reply {
    let startables = lifecycle.status();
    let table = Reply::table(&startables, |status| {
        let state = match (status.state, status.start_time) {
            (StartableState::Running, Some(time)) => {
                format!("{:.1} ms", time.as_secs_f64() * 1000.0)
            }
            (state, _) => state.to_string(),
        };
        [format!("  {}", status.name), state, status.detail().unwrap_or_default()]
    });
    let socket = places.socket();
    let program = program();
    let examples =
        ["status", "tiles list", "statusbar expand-settings", "screenshot shade.png", "help"];
    // A product may lack the features that the others need.
    let examples = if program == "sysui" { &examples[..] } else { &["status", "help"] };
    let examples: String = examples.iter().map(|it| format!("\n  {program} {it}")).collect();
    let device = if variant == program { String::new() } else { format!(" {variant}") };
    let text = format!(
        "{program} started{device} in {} ms\n{}\n\nListening on {}. In another terminal, try:{examples}\nCtrl-C stops the shell.",
        took.as_millis(),
        table.text,
        socket.display(),
    );
    let socket = socket.to_string_lossy();
    Reply::new(
        text,
        json!({ "variant": variant, "socket": socket, "boot_ms": took.as_millis(), "startables": startables }),
    )
}

/// The first SIGTERM or SIGINT stops the shell cleanly; a second one does not wait for that.
fn stop_on_signals(lifecycle: Arc<Lifecycle>) -> std::io::Result<()> {
    let (mut terminate, mut interrupt) =
        (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    // Catching it turns a write past a file-size limit into an ordinary error.
    drop(signal(SignalKind::from_raw(rustix::process::Signal::XFSZ.as_raw()))?);
    tokio::spawn(async move {
        for _ in 0..2 {
            select! {
                _ = terminate.recv() => lifecycle.shut_down(),
                _ = interrupt.recv() => lifecycle.shut_down(),
            }
        }
        std::process::exit(1);
    });
    Ok(())
}
