//! A provider as a child process, in a process group that cannot outlive the shell.

use std::{io, path::Path, process::Stdio, time::Duration};

use rustix::process::{Pid, Signal, kill_process_group};
use sysui_platform::is_installed;
use tokio::{
    process::{Child, Command},
    task::JoinSet,
    time::timeout,
};
use tracing::instrument::WithSubscriber;

use super::{ControlGroup, Input, LastWords, Output};

/// Leads the group, and kills it when its input ends. Only the shell holds the other end of that
/// input, so the kernel closes it however the shell dies.
/// Its argument is the provider's control group, if it has one.
const WARDEN: &str = r#"trap '' HUP INT QUIT TERM; read -r _
    [ -n "$1" ] && echo 1 > "$1/cgroup.kill" &&
        for _ in 1 2 3 4 5 6 7 8 9; do rmdir "$1" || [ ! -d "$1" ] && break; sleep 0.02; done
    kill -s KILL 0"#;
const LAST_WORDS: Duration = Duration::from_millis(100);

/// Dropping it kills the group.
pub(crate) struct Process {
    child: Child,
    /// Until it is reaped, no other process can get the group's id.
    warden: Child,
    control_group: Option<ControlGroup>,
    log: JoinSet<()>,
}

impl Process {
    pub fn start(
        command: &[String],
        id: &str,
        folder: &Path,
        last_words: &LastWords,
    ) -> io::Result<(Input, Output, Self)> {
        // A program that cannot start is left to say why itself.
        let control_group = is_installed(&command[0]).then(ControlGroup::create).flatten();
        let command =
            control_group.as_ref().map_or_else(|| command.to_vec(), |group| group.wrap(command));
        let warden = Command::new("/bin/sh")
            .args(["-c", WARDEN, "warden"])
            .args(control_group.as_ref().map(ControlGroup::folder))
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
        log.spawn(last_words.clone().take_from(stderr, buffer).with_current_subscriber());
        Ok((Box::new(input), Box::new(output), Self { child, warden, control_group, log }))
    }

    pub async fn exited(&mut self) {
        self.child.wait().await.ok();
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
        match &self.control_group {
            Some(group) => {
                group.kill();
                // The warden removes it once it is empty, and then kills the process group.
                self.warden.stdin = None;
            }
            None => _ = group_of(&self.warden).map(|group| kill_process_group(group, Signal::KILL)),
        }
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
