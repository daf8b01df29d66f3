//! Waits for files and folders to change, with inotify.

use std::{
    collections::HashMap,
    ffi::{OsStr, OsString},
    io,
    os::unix::ffi::OsStrExt,
    path::{Path, PathBuf},
    time::Duration,
};

use rustix::fs::inotify::{self, CreateFlags, WatchFlags};
use tokio::{io::AsyncReadExt, net::unix::pipe, time::sleep};

/// Lets one save or one copy finish.
const LULL: Duration = Duration::from_millis(20);

/// Links may lead in a circle.
const MOST_LINKS: usize = 16;

/// Waits for some files, or anything in some folders, to come, change or go.
#[derive(Default)]
pub struct PathWatch {
    /// A pipe is the safe way to have tokio wait on any descriptor.
    inotify: Option<pipe::Receiver>,
    /// For each watch, the names in its folder that matter. `None` among them stands for all.
    watches: HashMap<i32, Vec<Option<OsString>>>,
}

impl PathWatch {
    /// Watches these paths alone. One that is missing is watched for from the nearest that exists.
    /// A change to a symbolic link on the way counts too.
    pub fn aim(&mut self, paths: &[PathBuf]) -> io::Result<()> {
        if self.inotify.is_none() && !paths.is_empty() {
            let inotify = inotify::init(CreateFlags::CLOEXEC | CreateFlags::NONBLOCK)?;
            self.inotify = Some(pipe::Receiver::from_owned_fd_unchecked(inotify)?);
        }
        let Some(inotify) = &self.inotify else { return Ok(()) };
        let mut added = Vec::new();
        for path in paths {
            let (links, target) = follow_links(path);
            added.extend(links.iter().map(|link| watch_link(inotify, link)));
            added.push(watch(inotify, &target));
        }
        let mut watches = HashMap::<_, Vec<_>>::new();
        for (id, awaited) in added.iter().flatten() {
            watches.entry(*id).or_default().push(awaited.clone());
        }
        for &unused in self.watches.keys().filter(|id| !watches.contains_key(id)) {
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
        loop {
            let count = inotify.read(&mut events).await?;
            if any_matters(&events[..count], &self.watches) {
                break;
            }
        }
        sleep(LULL).await;
        while inotify.try_read(&mut events).is_ok_and(|count| count > 0) {}
        Ok(())
    }
}

/// Each event has four numbers, of which the first is its watch and the last the length of its name.
fn any_matters(mut events: &[u8], watches: &HashMap<i32, Vec<Option<OsString>>>) -> bool {
    while let Some((header, rest)) = events.split_first_chunk::<16>() {
        let numbers = header.as_chunks().0;
        let Some((name, rest)) = rest.split_at_checked(u32::from_ne_bytes(numbers[3]) as usize)
        else {
            return true;
        };
        let name = OsStr::from_bytes(name.split(|&byte| byte == 0).next().unwrap_or_default());
        let is_awaited =
            |awaited: &Option<OsString>| awaited.as_ref().is_none_or(|own| own == name);
        let awaited = watches.get(&i32::from_ne_bytes(numbers[0]));
        if name.is_empty() || awaited.is_none_or(|names| names.iter().any(is_awaited)) {
            return true;
        }
        events = rest;
    }
    false
}

/// The symbolic links on the way to a path, and where they lead.
fn follow_links(path: &Path) -> (Vec<PathBuf>, PathBuf) {
    let mut links = Vec::new();
    let mut path = path.to_owned();
    while links.len() < MOST_LINKS
        && let Some(link) = path.ancestors().filter(|part| part.is_symlink()).last()
        && let (Ok(target), Ok(rest)) = (link.read_link(), path.strip_prefix(link))
    {
        links.push(link.to_owned());
        path = link.with_file_name(target).join(rest).components().collect();
    }
    (links, path)
}

/// A watch on a link would be on its target, so this one is on its folder.
fn watch_link(inotify: &pipe::Receiver, link: &Path) -> io::Result<(i32, Option<OsString>)> {
    use WatchFlags as On;
    let events = On::MASK_ADD | On::CREATE | On::MOVED_TO | On::DELETE | On::MOVED_FROM;
    let added = inotify::add_watch(inotify, link.with_file_name("."), events)?;
    Ok((added, link.file_name().map(OsStr::to_owned)))
}

/// The watch, and if it is on a folder above `path`, the name there that leads to `path`.
fn watch(inotify: &pipe::Receiver, path: &Path) -> io::Result<(i32, Option<OsString>)> {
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
            let next = path.strip_prefix(target).unwrap_or(path).iter().next();
            return Ok((added?, next.map(OsStr::to_owned)));
        }
    }
}
