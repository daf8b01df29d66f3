//! A provider that is compiled into the shell, and speaks the same protocol through memory.

use std::{io, sync::Arc};

use sysui_core::text::panic_message;
use sysui_sdk::{Shell, internal::Job, wire::Message};
use tokio::{
    io::{AsyncBufReadExt, AsyncWriteExt, BufReader, DuplexStream},
    select,
    sync::mpsc,
    task::{JoinError, spawn_blocking},
};
use tracing::warn;

use super::Spawn;

const LONGEST_QUEUE: usize = 8192;

/// A provider that is part of the program. Contribute it under the provider's id.
pub struct InProcess {
    pub(crate) manifest: String,
    create: Box<dyn Fn() -> sysui_sdk::Provider + Send + Sync>,
}

impl InProcess {
    /// `manifest` is TOML. Unless it has a `command` or a `socket`, each bind calls `create`, and runs
    /// the handlers on threads that may block.
    pub fn new(
        manifest: impl Into<String>,
        create: impl Fn() -> sysui_sdk::Provider + Send + Sync + 'static,
    ) -> Arc<Self> {
        Arc::new(Self { manifest: manifest.into(), create: Box::new(create) })
    }

    pub(super) fn connect(self: &Arc<Self>, spawn: Spawn<'_>) -> DuplexStream {
        let (near, far) = tokio::io::duplex(64 * 1024);
        spawn(Box::pin(self.clone().serve(far)));
        near
    }

    async fn serve(self: Arc<Self>, stream: DuplexStream) {
        let (sender, mut lines) = mpsc::channel::<String>(LONGEST_QUEUE);
        let shell =
            Closing(Shell::new(move |line| sender.try_send(line).map_err(io::Error::other)));
        let (input, mut output) = tokio::io::split(stream);
        let (queue, jobs) = mpsc::channel(LONGEST_QUEUE);
        let reading = async {
            let (mut input, queue) = (BufReader::new(input).lines(), queue);
            while let Ok(Some(line)) = input.next_line().await {
                let job = Message::parse(line.as_bytes()).ok().and_then(|it| shell.0.receive(it));
                if job.is_some_and(|job| queue.try_send(job).is_err()) {
                    break;
                }
            }
            shell.0.close();
        };
        let writing = async {
            while let Some(line) = lines.recv().await {
                output.write_all(line.as_bytes()).await.ok();
            }
        };
        let piping = async {
            tokio::join!(reading, writing);
            std::future::pending().await
        };
        let outcome =
            select! { outcome = self.work(&shell.0, jobs) => outcome, never = piping => never };
        if let Err(Ok(payload)) = outcome.map_err(JoinError::try_into_panic) {
            warn!("a built-in provider panicked: {}", panic_message(&*payload));
        }
    }

    /// A thread is taken for one job at a time, so a paused clock stands still during it and no longer.
    async fn work(
        self: Arc<Self>,
        shell: &Shell,
        mut jobs: mpsc::Receiver<Job>,
    ) -> Result<(), JoinError> {
        let mut provider = spawn_blocking(move || (self.create)()).await?;
        loop {
            let (job, shell) = (jobs.recv().await, shell.clone());
            let Some(job) = job else {
                return spawn_blocking(move || provider.disconnected(&shell)).await;
            };
            let work = move || {
                provider.work(&shell, job);
                provider
            };
            provider = spawn_blocking(work).await?;
        }
    }
}

/// Frees a handler that waits for an answer, even if the task is cancelled.
struct Closing(Shell);

impl Drop for Closing {
    fn drop(&mut self) {
        self.0.close();
    }
}
