//! Waits for folders to change, with inotify.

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

/// Waits for anything in some folders to change.
#[derive(Default)]
pub struct FolderWatch {
    /// A pipe is the safe way to have tokio wait on any descriptor.
    inotify: Option<pipe::Receiver>,
    watches: HashSet<i32>,
}

impl FolderWatch {
    /// Watches these folders alone. One that is missing is watched for from the nearest that exists.
    pub fn aim(&mut self, folders: &[PathBuf]) -> io::Result<()> {
        if self.inotify.is_none() && !folders.is_empty() {
            let inotify = inotify::init(CreateFlags::CLOEXEC | CreateFlags::NONBLOCK)?;
            self.inotify = Some(pipe::Receiver::from_owned_fd_unchecked(inotify)?);
        }
        let Some(inotify) = &self.inotify else { return Ok(()) };
        let added: Vec<_> = folders.iter().map(|folder| watch(inotify, folder)).collect();
        let watches = added.iter().flatten().copied().collect();
        for &unused in self.watches.difference(&watches) {
            // It is already gone if its folder is.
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

fn watch(inotify: &pipe::Receiver, folder: &Path) -> io::Result<i32> {
    use WatchFlags as On;
    let nearest = || folder.ancestors().find(|it| it.is_dir()).unwrap_or(folder);
    loop {
        let target = nearest();
        let mut events = On::MASK_ADD | On::CREATE | On::MOVED_TO | On::DELETE_SELF | On::MOVE_SELF;
        if target == folder {
            events |= On::CLOSE_WRITE | On::ATTRIB | On::DELETE | On::MOVED_FROM;
        }
        let added = inotify::add_watch(inotify, target, events);
        // A folder that came or went meanwhile has sent no event.
        if nearest() == target {
            return Ok(added?);
        }
    }
}
