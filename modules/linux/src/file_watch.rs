//! Waits for files to change, with inotify.

use std::{io, path::Path};

use rustix::fs::inotify::{self, CreateFlags, WatchFlags};
use tokio::{io::AsyncReadExt, net::unix::pipe};

/// A pipe is the safe way to have tokio wait on any descriptor.
pub(crate) struct FileWatch(pipe::Receiver);

impl FileWatch {
    pub fn new() -> io::Result<Self> {
        let inotify = inotify::init(CreateFlags::CLOEXEC | CreateFlags::NONBLOCK)?;
        pipe::Receiver::from_owned_fd_unchecked(inotify).map(Self)
    }

    /// Also watches the content of a file.
    pub fn add_file(&self, file: &Path) -> io::Result<()> {
        Ok(inotify::add_watch(&self.0, file, WatchFlags::MODIFY).map(drop)?)
    }

    /// Also watches for `path` to be made, or else the next missing folder on the way to it.
    pub fn add_arrival(&self, path: &Path) -> io::Result<()> {
        let folder = path.ancestors().skip(1).find(|it| it.is_dir()).unwrap_or(Path::new("."));
        let events = WatchFlags::CREATE | WatchFlags::MOVED_TO | WatchFlags::DELETE_SELF;
        Ok(inotify::add_watch(&self.0, folder, events).map(drop)?)
    }

    /// Returns once anything has happened since the last call.
    pub async fn changed(&mut self) -> io::Result<()> {
        self.0.read(&mut [0; 4096]).await.map(drop)
    }
}
