//! A provider as a child process, in a process group that cannot outlive the shell.

use std::{io, path::Path, process::Stdio, time::Duration};

use rustix::process::{Pid, Signal, kill_process_group};
use tokio::{
    io::{AsyncBufReadExt, AsyncReadExt, BufReader},
    process::{Child, ChildStderr, Command},
    task::JoinSet,
    time::{Instant, sleep_until, timeout},
};
use tracing::{info, instrument::WithSubscriber};

use super::{Input, Output};

/// Leads the group, and kills it when its input ends. Only the shell holds the other end of that
/// input, so the kernel closes it however the shell dies.
const WARDEN: &str = "trap '' HUP INT QUIT TERM; read -r _; kill -s KILL 0";
const LONGEST_LOG_LINE: u64 = 1000;
const LOG_LINES_A_SECOND: usize = 200;
const LAST_WORDS: Duration = Duration::from_millis(100);

/// Dropping it kills the group.
pub(crate) struct Process {
    child: Child,
    /// Until it is reaped, no other process can get the group's id.
    warden: Child,
    log: JoinSet<()>,
}

impl Process {
    pub fn start(command: &[String], id: &str, folder: &Path) -> io::Result<(Input, Output, Self)> {
        let warden = Command::new("/bin/sh")
            .args(["-c", WARDEN])
            .env_clear()
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()
            .map_err(|error| io::Error::other(format!("/bin/sh is needed: {error}")))?;
        let missing = || io::Error::other("the process has gone");
        let mut child = Command::new(&command[0])
            .args(&command[1..])
            .current_dir(folder)
            // Only the shell may tell systemd how it is doing.
            .env_remove("NOTIFY_SOCKET")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .process_group(group_of(&warden).ok_or_else(missing)?.as_raw_pid())
            .kill_on_drop(true)
            .spawn()?;
        let pipes = child.stdout.take().zip(child.stdin.take()).zip(child.stderr.take());
        let ((input, output), stderr) = pipes.ok_or_else(missing)?;
        let mut log = JoinSet::new();
        let buffer = format!("provider-{id}");
        log.spawn(copy_to_log(stderr, buffer).with_current_subscriber());
        Ok((Box::new(input), Box::new(output), Self { child, warden, log }))
    }

    /// Waits for the process to exit, then kills its group. Says how it exited, if it did so itself.
    pub async fn end(&mut self, grace: Duration) -> Option<String> {
        let exit = timeout(grace, self.child.wait()).await;
        self.kill();
        // Bounded, because one that is stuck in the kernel cannot die.
        let remains =
            async { tokio::join!(self.child.wait(), self.warden.wait(), self.log.join_next()) };
        timeout(LAST_WORDS, remains).await.ok();
        Some(format!("it ended with {}", exit.ok()?.ok()?))
    }

    fn kill(&mut self) {
        // It may have left its group.
        self.child.start_kill().ok();
        group_of(&self.warden).map(|group| kill_process_group(group, Signal::KILL));
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
    }
}

fn group_of(warden: &Child) -> Option<Pid> {
    Pid::from_raw(warden.id()?.try_into().ok()?)
}

/// A provider that writes faster than this reads is held up by its own pipe.
async fn copy_to_log(stderr: ChildStderr, buffer: String) {
    let mut stderr = BufReader::new(stderr);
    loop {
        let began = Instant::now();
        for _ in 0..LOG_LINES_A_SECOND {
            let mut line = Vec::new();
            let read = (&mut stderr).take(LONGEST_LOG_LINE).read_until(b'\n', &mut line).await;
            let Ok(1..) = read else { return };
            info!(buffer, "{}", String::from_utf8_lossy(line.trim_ascii_end()));
        }
        sleep_until(began + Duration::from_secs(1)).await;
    }
}
