//! Waits for files and folders to change, with inotify.

use std::{
    collections::HashSet,
    io,
    path::{Path, PathBuf},
    time::Duration,
};

use rustix::fs::inotify::{self, CreateFlags, WatchFlags};
use tokio::{io::AsyncReadExt, net::unix::pipe, time::sleep};

/// Lets one save or one copy finish.
const LULL: Duration = Duration::from_millis(20);

/// Waits for some files, or anything in some folders, to come, change or go.
#[derive(Default)]
pub struct PathWatch {
    /// A pipe is the safe way to have tokio wait on any descriptor.
    inotify: Option<pipe::Receiver>,
    watches: HashSet<i32>,
}

impl PathWatch {
    /// Watches these paths alone. One that is missing is watched for from the nearest that exists.
    pub fn aim(&mut self, paths: &[PathBuf]) -> io::Result<()> {
        if self.inotify.is_none() && !paths.is_empty() {
            let inotify = inotify::init(CreateFlags::CLOEXEC | CreateFlags::NONBLOCK)?;
            self.inotify = Some(pipe::Receiver::from_owned_fd_unchecked(inotify)?);
        }
        let Some(inotify) = &self.inotify else { return Ok(()) };
        let added: Vec<_> = paths.iter().map(|path| watch(inotify, path)).collect();
        let watches = added.iter().flatten().copied().collect();
        for &unused in self.watches.difference(&watches) {
            // It is already gone if its path is.
            inotify::remove_watch(inotify, unused).ok();
        }
        self.watches = watches;
        added.into_iter().try_for_each(|outcome| outcome.map(drop))
    }

    /// Returns once anything has happened since the last call.
    pub async fn changed(&mut self) -> io::Result<()> {
        let Some(inotify) = &mut self.inotify else { return std::future::pending().await };
        let mut events = [0; 4096];
        let _count = inotify.read(&mut events).await?;
        sleep(LULL).await;
        while inotify.try_read(&mut events).is_ok_and(|count| count > 0) {}
        Ok(())
    }
}

fn watch(inotify: &pipe::Receiver, path: &Path) -> io::Result<i32> {
    use WatchFlags as On;
    let nearest = || path.ancestors().find(|it| it.exists()).unwrap_or(Path::new("."));
    loop {
        let target = nearest();
        let mut events = On::MASK_ADD | On::CREATE | On::MOVED_TO | On::DELETE_SELF | On::MOVE_SELF;
        if target == path {
            // In a folder, a file counts only once it has been written whole.
            let writes = if path.is_dir() { On::CLOSE_WRITE } else { On::MODIFY };
            events |= writes | On::ATTRIB | On::DELETE | On::MOVED_FROM;
        }
        let added = inotify::add_watch(inotify, target, events);
        // A path that came or went meanwhile has sent no event.
        if nearest() == target {
            return Ok(added?);
        }
    }
}
