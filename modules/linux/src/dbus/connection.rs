//! Stays connected to the system bus, which may come late or be restarted.

use std::path::Path;

use futures_util::future::try_join_all;
use sysui_core::StartError;
use tokio::time::sleep;
use zbus::{
    Address, Connection,
    address::transport::{Transport, UnixSocket},
};

use super::Mirror;
use crate::reconnect::{FIRST_PAUSE, connect};

/// Feeds the mirrors for good. `remark` is told what is wrong with the bus, or `None`.
pub(crate) async fn serve(
    mirrors: &[Mirror],
    remark: impl Fn(Option<String>),
) -> Result<(), StartError> {
    let address = Address::system().map_err(|error| format!("DBUS_SYSTEM_BUS_ADDRESS: {error}"))?;
    loop {
        let waiting = |error| remark(Some(format!("waiting for the system bus: {error}")));
        let bus = connect(socket(&address), Connection::system, waiting).await?;
        remark(None);
        if let Err(error) = try_join_all(mirrors.iter().map(|mirror| mirror.follow(&bus))).await {
            tracing::warn!("lost the system bus: {error}");
        }
        sleep(FIRST_PAUSE).await;
    }
}

/// The file that a bus listens on, if it has one.
pub(crate) fn socket(address: &Address) -> Option<&Path> {
    let Transport::Unix(unix) = address.transport() else { return None };
    let UnixSocket::File(path) = unix.path() else { return None };
    Some(path)
}
