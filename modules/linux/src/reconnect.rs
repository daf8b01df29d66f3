//! Connects to a server that may come late, without polling for it.

use std::{fmt::Display, io, path::Path, time::Duration};

use sysui_settings::PathWatch;
use tokio::{select, time::sleep};

/// The least time between two tries.
pub const FIRST_PAUSE: Duration = Duration::from_millis(20);
const MOST_DOUBLINGS: u32 = 11;

/// How long to wait after so many failures: twice as long each time, up to 41 s.
pub fn pause(failures: u32) -> Duration {
    FIRST_PAUSE * 2_u32.pow(failures.min(MOST_DOUBLINGS))
}

/// Repeats `attempt` whenever the socket may have appeared. `remark` is told why each one failed.
pub async fn connect<Link, Error: Display, Attempt: Future<Output = Result<Link, Error>>>(
    socket: Option<&Path>,
    attempt: impl Fn() -> Attempt,
    remark: impl Fn(String),
) -> io::Result<Link> {
    // Closing an inotify takes the kernel milliseconds, so the usual start goes without one.
    if let Ok(link) = attempt().await {
        return Ok(link);
    }
    let mut watch = PathWatch::default();
    let mut tries = 0;
    loop {
        let is_watched = socket.is_some_and(|path| watch.aim(&[path.to_owned()]).is_ok());
        match attempt().await {
            Ok(link) => return Ok(link),
            Err(error) => remark(error.to_string()),
        }
        // Nothing tells when a socket that is there begins to listen, or to answer sensibly.
        let may_come_unseen = !is_watched || socket.is_some_and(Path::exists);
        select! {
            changed = watch.changed() => tries = changed.map(|()| 0)?,
            () = sleep(pause(tries)), if may_come_unseen => tries += 1,
        }
    }
}
