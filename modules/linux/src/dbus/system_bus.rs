//! Stays connected to the system bus, which may come late or be restarted.

use std::{path::Path, sync::Arc};

use futures_util::future::try_join_all;
use parking_lot::Mutex;
use sysui_core::{Dump, StartContext, StartError, binding};
use tokio::time::sleep;
use zbus::{
    Address, Connection,
    address::transport::{Transport, UnixSocket},
};

use super::{Daemon, Mirror};
use crate::reconnect::{FIRST_PAUSE, connect};

/// The mirror of each daemon that some back end reads.
#[derive(Default)]
pub struct SystemBus {
    mirrors: Mutex<Vec<Arc<Mirror>>>,
}

binding!(SystemBus = |_| SystemBus::default(), in Global);

impl SystemBus {
    /// The one mirror of a daemon. Ask in a constructor: only what is known at the start is fed.
    pub fn mirror(&self, daemon: &'static Daemon) -> Arc<Mirror> {
        let mut mirrors = self.mirrors.lock();
        if let Some(known) = mirrors.iter().find(|mirror| mirror.daemon().name == daemon.name) {
            return known.clone();
        }
        let mirror = Arc::new(Mirror::new(daemon));
        mirrors.push(mirror.clone());
        mirror
    }

    /// Feeds the mirrors for good. Whatever is wrong with the bus becomes the context's note.
    pub(crate) async fn serve(self: Arc<Self>, context: StartContext) -> Result<(), StartError> {
        let address =
            Address::system().map_err(|error| format!("DBUS_SYSTEM_BUS_ADDRESS: {error}"))?;
        let mirrors = self.mirrors.lock().clone();
        loop {
            let waiting =
                |error| context.set_note(Some(format!("waiting for the system bus: {error}")));
            let bus = connect(socket(&address), Connection::system, waiting).await?;
            context.set_note(None);
            if let Err(error) = try_join_all(mirrors.iter().map(|mirror| mirror.follow(&bus))).await
            {
                tracing::warn!("lost the system bus: {error}");
            }
            sleep(FIRST_PAUSE).await;
        }
    }

    pub(crate) fn dump(&self, out: &mut Dump) {
        self.mirrors.lock().iter().for_each(|mirror| mirror.dump(out));
    }
}

/// The file that a bus listens on, if it has one.
pub fn socket(address: &Address) -> Option<&Path> {
    let Transport::Unix(unix) = address.transport() else { return None };
    let UnixSocket::File(path) = unix.path() else { return None };
    Some(path)
}
