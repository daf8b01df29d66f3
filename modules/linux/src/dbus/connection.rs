//! Stays connected to the system bus, which may come late or be restarted.

use std::{path::Path, time::Duration};

use futures_util::future::try_join_all;
use sysui_core::StartError;
use tokio::{select, time::sleep};
use zbus::{
    Address, Connection,
    address::transport::{Transport, UnixSocket},
};

use super::Mirror;
use crate::file_watch::FileWatch;

const FIRST_PAUSE: Duration = Duration::from_millis(20);
/// A socket exists a moment before it listens, so its arrival is followed by this many tries.
const TRIES: u32 = 6;
/// Doublings of the pause, for an address that has no file to watch.
const MOST_DOUBLINGS: u32 = 11;

/// Feeds the mirrors for good. `remark` is told what is wrong with the bus, or `None`.
pub(crate) async fn serve(
    mirrors: &[Mirror],
    remark: impl Fn(Option<String>),
) -> Result<(), StartError> {
    loop {
        let bus = connect(&remark).await?;
        remark(None);
        if let Err(error) = try_join_all(mirrors.iter().map(|mirror| mirror.follow(&bus))).await {
            tracing::warn!("lost the system bus: {error}");
        }
        sleep(FIRST_PAUSE).await;
    }
}

async fn connect(remark: &impl Fn(Option<String>)) -> Result<Connection, StartError> {
    // Closing an inotify takes the kernel milliseconds, so the usual start goes without one.
    if let Ok(bus) = Connection::system().await {
        return Ok(bus);
    }
    let address = Address::system().map_err(|error| format!("DBUS_SYSTEM_BUS_ADDRESS: {error}"))?;
    let mut watch = FileWatch::new()?;
    let mut tries = 0;
    loop {
        let is_watched = socket(&address).is_some_and(|path| watch.add_arrival(path).is_ok());
        match Connection::system().await {
            Ok(bus) => return Ok(bus),
            Err(error) => remark(Some(format!("waiting for the system bus: {error}"))),
        }
        let pause = FIRST_PAUSE * 2_u32.pow(tries.min(MOST_DOUBLINGS));
        let may_come_unseen =
            !is_watched || (tries < TRIES && socket(&address).is_some_and(Path::exists));
        select! {
            changed = watch.changed() => tries = changed.map(|()| 0)?,
            () = sleep(pause), if may_come_unseen => tries += 1,
        }
    }
}

fn socket(address: &Address) -> Option<&Path> {
    let Transport::Unix(unix) = address.transport() else { return None };
    let UnixSocket::File(path) = unix.path() else { return None };
    Some(path)
}
