//! Stays connected to the system bus, which may come late or be restarted.

use std::{path::Path, sync::Arc};

use futures_util::future::try_join_all;
use parking_lot::Mutex;
use sysui_core::{Dump, Global, Injector, Publish, StartError, binding};
use tokio::{sync::watch, time::sleep};
use zbus::{
    Address, Connection,
    address::transport::{Transport, UnixSocket},
};

use super::{Daemon, Mirror};
use crate::{
    Troubles,
    reconnect::{FIRST_PAUSE, connect},
};

/// The mirror of each daemon that some back end reads.
pub struct SystemBus {
    mirrors: Mutex<Vec<Arc<Mirror>>>,
    troubles: Arc<Troubles>,
    /// Why there is no connection.
    pub(crate) absence: watch::Sender<Option<String>>,
}

binding!(SystemBus = SystemBus::new, in Global);

impl SystemBus {
    fn new(inject: &Injector<Global>) -> Self {
        Self { mirrors: Mutex::default(), troubles: inject.get(), absence: Default::default() }
    }

    /// The one mirror of a daemon. Ask in a constructor: only what is known at the start is fed.
    pub fn mirror(&self, daemon: &'static Daemon) -> Arc<Mirror> {
        let mut mirrors = self.mirrors.lock();
        if let Some(known) = mirrors.iter().find(|mirror| mirror.daemon.name == daemon.name) {
            return known.clone();
        }
        let mirror = Arc::new(Mirror::new(daemon, self.troubles.reporter()));
        mirrors.push(mirror.clone());
        mirror
    }

    /// Feeds the mirrors for good.
    pub(crate) async fn serve(self: Arc<Self>) -> Result<(), StartError> {
        let address =
            Address::system().map_err(|error| format!("DBUS_SYSTEM_BUS_ADDRESS: {error}"))?;
        let mirrors = self.mirrors.lock().clone();
        let loss = self.troubles.reporter();
        let waiting = |error| {
            self.absence.publish(Some(format!("waiting for the system bus: {error}")));
        };
        loop {
            let bus = connect(socket(&address), Connection::system, waiting).await?;
            self.absence.publish(None);
            loss.clear();
            if let Err(error) = try_join_all(mirrors.iter().map(|mirror| mirror.follow(&bus))).await
            {
                tracing::warn!("lost the system bus: {error}");
            }
            loss.report("the system bus has stopped".to_owned());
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
