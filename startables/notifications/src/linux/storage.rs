//! Removable drives, from UDisks2.

use std::{
    collections::{BTreeMap, HashMap},
    sync::Arc,
    time::Duration,
};

use async_trait::async_trait;
use sysui_core::{Dump, Global, Injector, Publish, StartContext, binding};
use sysui_linux::{
    Backend, State,
    dbus::{Daemon, Mirror, Object, Objects, Runs, Source, SystemBus},
    dump_state, try_each,
};
use sysui_platform::DeviceError;
use tokio::sync::watch;
use zbus::Variant;

use crate::{Drive, Storage};

const BLOCK: &str = "org.freedesktop.UDisks2.Block";
const DRIVE: &str = "org.freedesktop.UDisks2.Drive";
const FILESYSTEM: &str = "org.freedesktop.UDisks2.Filesystem";

const UDISKS: Daemon = Daemon {
    title: "UDisks2",
    name: "org.freedesktop.UDisks2",
    source: Source::Manager {
        path: "/org/freedesktop/UDisks2",
        interfaces: &[BLOCK, DRIVE, FILESYSTEM],
    },
    runs: Runs::OnceAsked,
};

/// Where the drives that users plug in are mounted. A mount point ends with a NUL.
const MEDIA: [&[u8]; 4] = [b"/media/", b"/run/media/", b"/mnt/", b"/mnt\0"];

/// Unmounting first writes out all that is cached, to what may be a slow drive.
const LONGEST_FLUSH: Duration = Duration::from_secs(120);

pub(super) struct UDisks {
    mirror: Arc<Mirror>,
    drives: State<Vec<Drive>>,
}

binding!(UDisks = UDisks::new, in Global);

impl UDisks {
    fn new(inject: &Injector<Global>) -> Self {
        Self { mirror: inject.get::<SystemBus>().mirror(&UDISKS), drives: State::default() }
    }
}

impl Backend for UDisks {
    fn start(self: Arc<Self>, context: &StartContext) {
        context.follow(move |changes| _ = self.drives.publish(self.mirror.read(changes, drives)));
    }

    fn dump(&self, out: &mut Dump) {
        dump_state(out, "storage", &self.drives);
    }
}

/// The drive and the block device under a file system, if it is one that users plug in.
fn hardware<'a>(objects: &'a Objects, filesystem: Object<'_>) -> Option<(Object<'a>, Object<'a>)> {
    let block = objects.last_seen(filesystem.path, BLOCK)?;
    let drive = objects.last_seen(block.link("Drive")?, DRIVE)?;
    let is_for_users = drive.is("Removable") && !block.is("HintIgnore") && !block.is("HintSystem");
    (is_for_users && !holds_the_system(objects, drive.path)).then_some((drive, block))
}

/// UDisks2 calls every SD card and USB disk removable, even the one that the device runs from.
fn holds_the_system(objects: &Objects, drive: &str) -> bool {
    let is_for_media = |point: Vec<u8>| MEDIA.iter().any(|folder| point.starts_with(folder));
    filesystems_on(objects, drive)
        .any(|filesystem| !filesystem.byte_strings("MountPoints").into_iter().all(is_for_media))
}

/// The file systems on a drive, with those inside its encrypted volumes.
fn filesystems_on<'a>(objects: &'a Objects, drive: &str) -> impl Iterator<Item = Object<'a>> {
    let drive_under = |filesystem: &Object<'a>| {
        let block = objects.at(filesystem.path, BLOCK)?;
        let backing = block.link("CryptoBackingDevice").and_then(|path| objects.at(path, BLOCK));
        backing.unwrap_or(block).link("Drive")
    };
    objects.all(FILESYSTEM).filter(move |filesystem| drive_under(filesystem) == Some(drive))
}

fn is_mounted(filesystem: &Object<'_>) -> bool {
    !filesystem.byte_strings("MountPoints").is_empty()
}

fn drives(objects: &Objects) -> Option<Vec<Drive>> {
    objects.owner()?;
    let present = objects.all(FILESYSTEM).map(|it| (it, false));
    let torn_out = objects.departed(FILESYSTEM).filter(is_mounted).map(|it| (it, true));
    let mut drives = BTreeMap::new();
    for (filesystem, removed_unsafely) in torn_out.chain(present) {
        let Some((drive, block)) = hardware(objects, filesystem) else { continue };
        let names = [block.get::<&str>("IdLabel"), drive.get("Model"), drive.get("Vendor")];
        let label = names.into_iter().flatten().find(|name| !name.is_empty()).unwrap_or("");
        let listed = drives.entry(drive.path).or_insert_with(|| Drive::new(drive.path, label));
        listed.removed_unsafely |= removed_unsafely;
    }
    Some(drives.into_values().collect())
}

/// The method that makes a drive safe to remove once nothing on it is mounted, if it needs one.
fn last_step(drive: Object<'_>) -> Option<&'static str> {
    // Ejecting comes first, because a card reader that is powered off takes no other card.
    let ways = [("Ejectable", "Eject"), ("CanPowerOff", "PowerOff")];
    ways.into_iter().find(|(flag, _)| drive.is(flag)).map(|(_, method)| method)
}

impl UDisks {
    async fn call(&self, path: &str, method: (&str, &str)) -> Result<(), DeviceError> {
        let options = HashMap::<&str, Variant<'_>>::new();
        self.mirror.call_within(LONGEST_FLUSH, path, method, &options).await.map(drop)
    }
}

#[async_trait]
impl Storage for UDisks {
    fn state(&self) -> watch::Receiver<Option<Vec<Drive>>> {
        self.drives.subscribe()
    }

    async fn eject(&self, id: &str) -> Result<(), DeviceError> {
        let plan = self.mirror.peek(|objects| {
            let drive = objects.at(id, DRIVE).filter(|_| !holds_the_system(objects, id))?;
            let mounted = filesystems_on(objects, id).filter(is_mounted);
            let paths: Vec<_> = mounted.map(|filesystem| filesystem.path.to_owned()).collect();
            Some((paths, last_step(drive)))
        });
        let (mounted, last_step) = plan.ok_or_else(|| DeviceError::new("the drive is gone"))?;
        let unmounts = mounted.iter().map(|path| self.call(path, (FILESYSTEM, "Unmount")));
        try_each(unmounts.collect()).await?;
        if let Some(method) = last_step {
            self.call(id, (DRIVE, method)).await?;
        }
        Ok(())
    }
}
