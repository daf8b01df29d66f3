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
    dbus::{Daemon, Mirror, Object, Objects, Source, SystemBus},
    dump_state,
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
    activate: true,
};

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
    is_for_users.then_some((drive, block))
}

fn is_mounted(filesystem: &Object<'_>) -> bool {
    filesystem.has_items("MountPoints")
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

/// The calls that make a drive safe to remove, each with the path to make it on.
fn steps(objects: &Objects, id: &str) -> Option<Vec<(String, (&'static str, &'static str))>> {
    let drive = objects.at(id, DRIVE)?;
    let is_on_it = |it: &Object<'_>| {
        objects.at(it.path, BLOCK).and_then(|block| block.link("Drive")) == Some(id)
    };
    let mounted = objects.all(FILESYSTEM).filter(is_mounted).filter(is_on_it);
    let unmounts = mounted.map(|it| (it.path.to_owned(), (FILESYSTEM, "Unmount")));
    // Ejecting comes first, because a card reader that is powered off takes no other card.
    let ways = [("Ejectable", "Eject"), ("CanPowerOff", "PowerOff")];
    let way = ways.into_iter().find(|(flag, _)| drive.is(flag));
    Some(unmounts.chain(way.map(|(_, method)| (id.to_owned(), (DRIVE, method)))).collect())
}

#[async_trait]
impl Storage for UDisks {
    fn state(&self) -> watch::Receiver<Option<Vec<Drive>>> {
        self.drives.subscribe()
    }

    async fn eject(&self, id: &str) -> Result<(), DeviceError> {
        let options = HashMap::<&str, Variant<'_>>::new();
        let steps = self.mirror.peek(|objects| steps(objects, id));
        for (path, method) in steps.ok_or_else(|| DeviceError::new("the drive is gone"))? {
            self.mirror.call_within(LONGEST_FLUSH, &path, method, &options).await?;
        }
        Ok(())
    }
}
